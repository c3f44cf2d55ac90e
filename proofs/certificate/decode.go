package certificate

import (
	"bytes"
	"cmp"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
)

func decode[T any](text []byte, target T) error {
	return explain(json.Unmarshal(text, target, json.RejectUnknownMembers(true)), text)
}

// decodeExactly also finds what a decoder cannot see in its result: a field that
// is missing, and an optional one that is present with the value zero. Either
// shows when the result is written out again.
func decodeExactly[T any](text []byte, target T) error {
	if err := decode(text, target); err != nil {
		return err
	}
	written, err := json.Marshal(target)
	if err != nil {
		return explain(err, text)
	}
	excess := map[string]*int{}
	tallyNames(text, excess, 1)
	tallyNames(written, excess, -1)
	for _, name := range slices.Sorted(maps.Keys(excess)) {
		if *excess[name] > 0 {
			return malformed("surplus field %.40q", name)
		}
		if *excess[name] < 0 {
			return malformed("missing field %.40q", name)
		}
	}
	return nil
}

// tallyNames adds the weight for each field name in valid JSON.
func tallyNames(text []byte, tally map[string]*int, weight int) {
	for {
		_, rest, found := bytes.Cut(text, []byte{'"'})
		if !found {
			return
		}
		end := closingQuote(rest)
		name := rest[:end]
		text = bytes.TrimLeft(rest[end+1:], " \t\r\n")
		if !bytes.HasPrefix(text, []byte{':'}) {
			continue // the string is a value
		}
		count := tally[string(name)]
		if count == nil {
			count = new(int)
			tally[string(name)] = count
		}
		*count += weight
	}
}

// closingQuote finds the end of a valid JSON string, given from after its first quote.
func closingQuote(text []byte) int {
	at := 0
	for text[at] != '"' {
		if text[at] == '\\' {
			at++
		}
		at++
	}
	return at
}

// explain rewords the decoder's errors, which name Go types and vary between runs.
func explain(err error, text []byte) error {
	var inner *Malformed
	var semantic *json.SemanticError
	var syntactic *jsontext.SyntacticError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &inner):
		return inner
	case errors.As(err, &syntactic) && errors.Is(err, jsontext.ErrDuplicateName):
		return malformed("repeated field %.80q", syntactic.JSONPointer)
	case errors.As(err, &syntactic):
		return malformed("invalid JSON at %+.20q", text[min(syntactic.ByteOffset, int64(len(text))):])
	case errors.As(err, &semantic) && errors.Is(err, json.ErrUnknownName):
		return malformed("unknown field %.80q", semantic.JSONPointer)
	case errors.As(err, &semantic) && semantic.JSONPointer == "":
		return malformed("a witness, a step or a list of literals has the wrong type")
	case errors.As(err, &semantic):
		return malformed("the value at %.80q has the wrong type or is out of range", semantic.JSONPointer)
	}
	return malformed("a value is not in the certificate format")
}

// ParseWitness strictly decodes a witness for that answer on that class. Its
// set of fields tells which of the class's forms it has.
func ParseWitness(text []byte, class ClassName, answer Answer) (Witness, error) {
	reader := NewReader(bytes.NewReader(text), len(text))
	reader.skipByteOrderMark()
	if err := reader.advance(); err != nil {
		return nil, malformed("the witness is empty")
	}
	text, err := reader.frame()
	if err != nil {
		return nil, err
	}
	witness, err := decodeWitness(text, class, answer, decodeExactly)
	if err != nil {
		return nil, err
	}
	return witness, reader.Finish()
}

func decodeWitness(text []byte, class ClassName, answer Answer, decoder func([]byte, any) error) (Witness, error) {
	var fields map[string]jsontext.Value
	if err := decode(text, &fields); err != nil {
		return nil, err
	}
	given := strings.Join(slices.Sorted(maps.Keys(fields)), ", ")
	var expected []string
	for _, form := range witnessForms {
		if shown, shownAnswer := form.witness.Shows(); shown != class || shownAnswer != answer {
			continue
		}
		if form.fields == given {
			target := reflect.New(reflect.TypeOf(form.witness))
			err := decoder(text, target.Interface())
			return target.Elem().Interface().(Witness), err
		}
		expected = append(expected, "{"+form.fields+"}")
	}
	if expected == nil {
		return nil, malformed("there is no witness for %.40q on a class %.40q", answer, class)
	}
	return nil, malformed("a witness for %s on %s has the fields %s, not %.80q", answer, class, strings.Join(expected, " or "), given)
}

// A witnessForm is a witness type with its sorted field names.
type witnessForm struct {
	witness Witness
	fields  string
}

// A pendingWitness is a witness's text, kept until the fields beside it have
// said which class it is for.
type pendingWitness struct{ text []byte }

func (*pendingWitness) Shows() (ClassName, Answer) { return "", Unknown }

func (p *pendingWitness) UnmarshalJSON(text []byte) error {
	p.text = bytes.Clone(text)
	return nil
}

// decodeHolder decodes an object, and then the witness in it if there is one.
func decodeHolder[T any](text []byte, holder *T, witness *Witness, shows func() (ClassName, Answer)) error {
	*witness = new(pendingWitness)
	err := decode(text, holder)
	pending, _ := (*witness).(*pendingWitness)
	*witness = nil
	if err != nil {
		return err
	}
	if pending == nil || pending.text == nil {
		return nil
	}
	class, answer := shows()
	*witness, err = decodeWitness(pending.text, class, answer, decode)
	return err
}

// UnmarshalJSON gives the witness the type that the class and the verdict call for.
func (v *Verdict) UnmarshalJSON(text []byte) error {
	type fields Verdict
	return decodeHolder(text, (*fields)(v), &v.Witness, func() (ClassName, Answer) { return cmp.Or(v.Via, v.Class), v.Verdict })
}

// UnmarshalJSON gives the witness the type that the class entered calls for.
func (s *Step) UnmarshalJSON(text []byte) error {
	type fields Step
	return decodeHolder(text, (*fields)(s), &s.Witness, func() (ClassName, Answer) { return s.Enter, Yes })
}

// UnmarshalJSON reads the witness as one of minimal unsatisfiability.
func (c *Core) UnmarshalJSON(text []byte) error {
	type fields Core
	return decodeHolder(text, (*fields)(c), &c.Witness, func() (ClassName, Answer) { return ClassMinimallyUnsatisfiable, Yes })
}
