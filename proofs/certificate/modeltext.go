package certificate

import (
	"strconv"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/proofs/cnf"
)

// ModelText is a JSON list of literals, kept as text. Consecutive models differ
// in a few signs, so both sides patch or compare text and convert no numbers.
type ModelText []byte

// NewModelText writes the literals with a space for a plus sign, as in
// "[ 1,-2]", so that each sign has a place of its own.
func NewModelText(literals []cnf.Literal) ModelText {
	text := ModelText{'['}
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

// Literals parses the text.
func (t ModelText) Literals() ([]cnf.Literal, error) {
	var literals []cnf.Literal
	err := json.Unmarshal(t, &literals)
	return literals, err
}

// MarshalJSON returns the text.
func (t ModelText) MarshalJSON() ([]byte, error) { return t, nil }

// UnmarshalJSONFrom keeps the next value as it is written.
func (t *ModelText) UnmarshalJSONFrom(decoder *jsontext.Decoder) error {
	value, err := decoder.ReadValue()
	*t = ModelText(value.Clone())
	return err
}
