package certificate

import (
	"bytes"
	"strconv"

	"github.com/satcert/satcert/proofs/cnf"
)

// ModelText is a JSON list of literals, kept as text. Consecutive models differ
// in a few signs, so both sides patch or compare text and convert no numbers.
type ModelText []byte

// NewModelText writes the literals with a space for a plus sign, as in
// "[ 1,-2]", so that each sign has a place of its own.
func NewModelText(literals []cnf.Literal) ModelText {
	widest := len(",-") + len(strconv.Itoa(len(literals)))
	text := make(ModelText, 0, len("[]")+widest*len(literals))
	text = append(text, '[')
	for index, l := range literals {
		if index > 0 {
			text = append(text, ',')
		}
		if l > 0 {
			text = append(text, ' ')
		}
		text = strconv.AppendInt(text, int64(l), 10)
	}
	return append(text, ']')
}

// Literals parses the text, into the storage of scratch if that is large enough.
func (t ModelText) Literals(scratch []cnf.Literal) ([]cnf.Literal, error) {
	parser := plainParser{text: t}
	literals := scratch[:0]
	numberList(&parser, &literals)
	if !parser.failed && len(parser.text) == 0 {
		return literals, nil
	}
	var decoded []cnf.Literal
	err := decode(t, &decoded)
	return decoded, err
}

// MarshalJSON returns the text.
func (t ModelText) MarshalJSON() ([]byte, error) { return t, nil }

// UnmarshalJSON keeps the value as it is written.
func (t *ModelText) UnmarshalJSON(text []byte) error {
	*t = bytes.Clone(text)
	return nil
}
