package certificate

import (
	"bytes"
	"errors"
	"io"

	"github.com/go-json-experiment/json/jsontext"
)

// unlessDamaged judges the start of an object whose end was not reached. It returns the
// excuse if more text could close the object. An object that has only lost a bracket or
// a quote swallows the lines after it, which breaks the syntax or puts the end line inside it.
func unlessDamaged(start []byte, excuse error) error {
	start = bytes.TrimRight(start, " \t\r\n") // a tool may have ended the cut line
	decoder := jsontext.NewDecoder(bytes.NewBuffer(start))
	for {
		token, err := decoder.ReadToken()
		if errors.Is(err, io.ErrUnexpectedEOF) || err == io.EOF { // it may close just past a limit
			return excuse
		}
		if err != nil {
			return malformed("the object that starts here is not closed: %v", explain(err, start))
		}
		depth := decoder.StackDepth()
		holder, tokens := decoder.StackIndex(depth)
		isName := holder == '{' && tokens%2 == 1
		if isName && depth > 1 && token.String() == "end" {
			return malformed("the object that starts here is not closed before the end line")
		}
	}
}
