package certificate

import (
	"bytes"
	"fmt"
	"io"
)

// These are far above the ten or so that a certificate can need.
const (
	deepestNesting = 32
	mostFields     = 32
)

// A framer cuts a stream into top-level JSON objects, however they are spaced.
type framer struct {
	input     io.Reader
	longest   int
	mostParts int // objects and lists in one value
	storage   []byte
	unread    []byte // the part of storage that is read but not yet used
	line      int    // the line on which unread starts
	length    int    // of the latest object
	admit     func(bytes int64) error
	err       error
}

// fill reads more input, and returns the error that ended it if there is none.
func (f *framer) fill() error {
	if len(f.unread) == cap(f.unread) {
		if err := f.makeRoom(); err != nil {
			return err
		}
	}
	if f.err != nil {
		return f.err
	}
	var count int
	count, f.err = f.input.Read(f.unread[len(f.unread):cap(f.unread)])
	f.unread = f.unread[:len(f.unread)+count]
	return nil
}

// makeRoom moves the unread text to the front of the storage, or of a larger one.
func (f *framer) makeRoom() error {
	// The storage starts small, as most certificates are.
	size := len(f.storage)
	if size < usualStorage || len(f.unread) >= size/2 {
		size = max(2*size, 1<<10)
	}
	if err := f.ask(int64(size)); err != nil {
		return err
	}
	if size > len(f.storage) {
		f.storage = make([]byte, size)
	}
	kept := copy(f.storage, f.unread)
	f.unread = f.storage[:kept]
	return nil
}

const usualStorage = 1 << 17

// ask does not trouble the watcher with small amounts.
func (f *framer) ask(bytes int64) error {
	if bytes < usualStorage || f.admit == nil {
		return nil
	}
	return f.admit(bytes)
}

// skipSpace moves to the next value. It returns io.EOF if there is none.
func (f *framer) skipSpace() error {
	for {
		for ; len(f.unread) > 0; f.unread = f.unread[1:] {
			switch f.unread[0] {
			case '\n':
				f.line++
			case ' ', '\t', '\r':
			default:
				return nil
			}
		}
		if err := f.fill(); err != nil {
			return err
		}
	}
}

// skipByteOrderMark drops the three bytes that some editors put first.
func (f *framer) skipByteOrderMark() {
	const mark = "\xef\xbb\xbf"
	for len(f.unread) < len(mark) {
		err := f.fill()
		if err != nil {
			break // the next fill gives the same error
		}
	}
	f.unread = bytes.TrimPrefix(f.unread, []byte(mark))
}

// frame returns the object that unread starts with. It finds the end by the
// brackets alone and leaves the syntax to the decoder.
func (f *framer) frame() ([]byte, error) {
	if f.unread[0] != '{' {
		return nil, malformed("expected a JSON object, found %+q", f.unread[:1])
	}
	var depth, parts int
	var inString, escaped bool
	var fields [deepestNesting + 1]int
	for at := 0; ; {
		for ; at < len(f.unread); at++ {
			switch b := f.unread[at]; {
			case escaped:
				escaped = false
			case inString:
				inString = b != '"'
				escaped = b == '\\'
			case b == '"':
				inString = true
			case b == '{' || b == '[':
				depth++
				if depth > deepestNesting {
					return nil, malformed("nested deeper than the limit of %d", deepestNesting)
				}
				parts++
				if parts > f.mostParts {
					tooMany := fmt.Errorf("the line has more than the limit of %d objects and lists; raise it with proofs.Options.MaxLine", f.mostParts)
					return nil, unlessDamaged(f.unread[:at+1], tooMany)
				}
			case b == '}' || b == ']':
				fields[depth] = 0
				depth--
			case b == ':':
				fields[depth]++
				if fields[depth] > mostFields {
					return nil, malformed("an object has more than the limit of %d fields", mostFields)
				}
			case b == 'n':
				// The decoder would read null as zero.
				return nil, malformed("null or a bare word is not allowed")
			}
			if at >= f.longest {
				return nil, unlessDamaged(f.unread[:at+1], &LineTooLong{f.longest})
			}
			if depth == 0 {
				// Decoding takes about this much, as it also writes the value out again.
				return f.consume(at + 1), f.ask(4*int64(at) + 100*int64(parts))
			}
		}
		err := f.fill()
		if err == io.EOF {
			return nil, unlessDamaged(f.unread, ErrCut)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (f *framer) consume(length int) []byte {
	text := f.unread[:length]
	f.unread = f.unread[length:]
	f.length = length
	f.line += bytes.Count(text, []byte{'\n'})
	return text
}
