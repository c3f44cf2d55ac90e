package golden_test

import (
	"bytes"

	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os/exec"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/schemas"
)

func TestFrozenCertificatesAreStillAccepted(t *testing.T) {
	for _, v := range readVectors(t, "frozen") {
		if actual := v.judge(); actual != v.outcome || !strings.HasPrefix(actual, "accepted") {
			t.Errorf("%s:\n got %s\nwant %s", v.title(), actual, v.outcome)
		}
		for line := range bytes.Lines(bytes.Join(v.certificates, nil)) {
			if violations, err := schemas.Validate("certificate", line); err != nil || violations != nil {
				t.Errorf("%s: %s breaks the schema: %v %v", v.title(), line, violations, err)
			}
		}
	}
}

func TestEveryFormIsFrozen(t *testing.T) {
	var all []byte
	forms := map[string]bool{}
	for _, v := range readVectors(t, "frozen") {
		all = append(all, bytes.Join(v.certificates, nil)...)
		report, _ := v.verify(proofs.Options{})
		if classification, is := report.Document.(*certificate.Classification); is && classification.Verdicts[0].Witness != nil {
			forms[reflect.TypeOf(classification.Verdicts[0].Witness).Name()] = true
		}
	}
	for _, form := range namesInSource(t, "proofs/certificate/witnesses_generated.go", `func \((\w+)\) Shows`) {
		if !forms[form] {
			t.Errorf("golden/frozen/witnesses.txtar needs a certificate with the form %s", form)
		}
	}
	const fieldOrConstant = `(?:json:|\b(?:Kind|Status|Ending|SplitRule|AutarkySystem|Answer) += )"([a-z0-9-]+)`
	for _, word := range namesInSource(t, "proofs/certificate/*.go", fieldOrConstant) {
		if !bytes.Contains(all, fmt.Appendf(nil, "%q", word)) {
			t.Errorf("no frozen certificate holds %q", word)
		}
	}
}

func TestRewrittenCertificatesAreAccepted(t *testing.T) {
	vectors := readVectors(t, "frozen")
	rewrites := map[string]func([]byte) []byte{
		"CRLF":             func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n")) },
		"one line":         func(text []byte) []byte { return bytes.ReplaceAll(text, []byte("\n"), nil) },
		"byte order mark":  func(text []byte) []byte { return append([]byte("\xef\xbb\xbf"), text...) },
		"sorted, indented": func(text []byte) []byte { return encodeValues(decodeValues(t, text)) },
	}
	if _, err := exec.LookPath("jq"); err == nil {
		rewrites["jq"] = rewriterByJQ(t, vectors)
	}
	for name, rewrite := range rewrites {
		for _, v := range vectors {
			v.certificates = slices.Clone(v.certificates)
			for index, text := range v.certificates {
				v.certificates[index] = rewrite(text)
			}
			if actual := v.judge(); actual != v.outcome {
				t.Errorf("%s, %s: %s", v.title(), name, actual)
			}
		}
	}
}

// rewriterByJQ runs jq once, on all certificates with a 0 after each.
func rewriterByJQ(t *testing.T, vectors []vector) func([]byte) []byte {
	var texts [][]byte
	for _, v := range vectors {
		texts = append(texts, v.certificates...)
	}
	separator := []byte("\n0\n")
	command := exec.Command("jq", "--sort-keys", ".")
	command.Stdin = bytes.NewReader(bytes.Join(texts, separator))
	output, err := command.Output()
	if err != nil {
		t.Fatal(err)
	}
	rewritten := bytes.Split(bytes.ReplaceAll(output, []byte("\r"), nil), separator)
	return func(text []byte) []byte {
		return rewritten[slices.IndexFunc(texts, func(other []byte) bool { return bytes.Equal(text, other) })]
	}
}

func decodeValues(t *testing.T, text []byte) (values []any) {
	for decoder := json.NewDecoder(bytes.NewReader(text)); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			t.Fatal(err)
		}
		values = append(values, value)
	}
	return values
}

func encodeValues(values []any) (text []byte) {
	for _, value := range values {
		encoded, _ := json.MarshalIndent(value, "", "\t") // what was decoded can be encoded
		text = append(append(text, encoded...), '\n')
	}
	return text
}

func objectsIn(value any) (objects []map[string]any) {
	switch value := value.(type) {
	case map[string]any:
		objects = append(objects, value)
		for _, field := range value {
			objects = append(objects, objectsIn(field)...)
		}
	case []any:
		for _, element := range value {
			objects = append(objects, objectsIn(element)...)
		}
	}
	return objects
}

// TestEveryObjectIsReadStrictly spoils each field of each object in turn.
func TestEveryObjectIsReadStrictly(t *testing.T) {
	// Some certificates are true without these, or turn into another form.
	mayGo := strings.Fields("assumptions names inclusion example steps extension projection conflict backdoor copies via as")
	zeros := map[string]any{"conflict": 0, "clause": 0, "copies": 0, "id": 0, "by": "", "via": "", "reason": "", "models": "", "piece": false}
	for _, v := range readVectors(t, "frozen") {
		values := decodeValues(t, v.certificates[0])
		expectRejection := func(defect string, text []byte) {
			v.certificates[0] = text
			if actual := v.judge(); !strings.HasPrefix(actual, "rejected") {
				t.Fatalf("%s with %s is %s\n%s", v.title(), defect, actual, text)
			}
		}
		with := func(object map[string]any, name string, value any) []byte {
			old, had := object[name]
			object[name] = value
			text := encodeValues(values)
			if object[name] = old; !had {
				delete(object, name)
			}
			return text
		}
		for _, object := range objectsIn(values) {
			expectRejection("an unknown field", with(object, "note", 1))
			for name, zero := range zeros {
				if _, has := object[name]; !has && len(values) < 5 {
					expectRejection("a surplus "+name, with(object, name, zero))
				}
			}
			for _, name := range slices.Sorted(maps.Keys(object)) {
				value := object[name]
				expectRejection("null for "+name, with(object, name, nil))
				expectRejection("a repeated "+name, bytes.Replace(with(object, "\x7f", value), []byte("\x7f"), []byte(name), 1))
				if delete(object, name); !slices.Contains(mayGo, name) {
					expectRejection("no "+name, encodeValues(values))
				}
				object[name] = value
			}
		}
	}
}

// A prefix that lacks part of the header is no certificate at all, and is rejected.
func TestEveryPrefixOfAnEnumerationIsUnfinished(t *testing.T) {
	for _, v := range readVectors(t, "frozen") {
		text := bytes.TrimSpace(v.certificates[0])
		for length := 0; v.archive == "enumeration" && length < len(text); length++ {
			_, err := proofs.Verify(t.Context(), v.formula, bytes.NewReader(text[:length]), proofs.Options{})
			hasHeader := length >= bytes.IndexByte(text, '\n')
			if err == nil || errors.Is(err, proofs.ErrUnfinished) != hasHeader {
				t.Fatalf("%s: got %v for\n%s", v.title(), err, text[:length])
			}
		}
	}
}

func TestInputMayArriveAByteAtATime(t *testing.T) {
	for _, v := range readVectors(t, "frozen") {
		input := iotest.OneByteReader(bytes.NewReader(v.certificates[0]))
		if _, err := proofs.Verify(t.Context(), v.formula, input, proofs.Options{Against: v.against}); err != nil && len(v.certificates) == 1 {
			t.Errorf("%s: %v", v.title(), err)
		}
	}
}
