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
	text := append(make(ModelText, 0, 2+len(literals)*(2+len(strconv.Itoa(len(literals))))), '[')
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
	parser, literals := plainParser{text: t}, scratch[:0]
	if numberList(&parser, &literals); !parser.failed && len(parser.text) == 0 {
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
