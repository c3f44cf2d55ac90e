package certificate

import (
	"bytes"
	"iter"
	"reflect"
	"slices"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

var plainLines = []string{
	`{"model":[ 1,-2, 30]}`,
	`{"cube":[-7],"extension":[8,-999999999]}`,
	`{"steps":[{"split":-3,"by":"free"},{"force":12,"clause":4}],"conflict":5}`,
	`{"steps":[{"pure":1},{"split":2,"by":"last"},{"split":3,"by":"closed"},{"split":4,"by":"search"}]}`,
	`{"steps":[{"merge":[{"clause":1,"literal":2},{"clause":2,"literal":-1}]}],"model":[]}`,
	`{"steps":[{"lemma":[1,-2],"id":9,"hints":[3,4]},{"lemma":[5],"id":214748364,"hints":[9]}]}`,
}

// agrees checks that whatever the fast path takes, the strict path reads alike.
// The fast path does not look inside a leaf's list, so that is left to Literals.
func agrees(t *testing.T, text []byte) (taken bool) {
	fast, length := parsePlain(new(plainParser), text, (*plainParser).treeLine)
	if fast == nil {
		return false
	}
	valid := true
	for _, list := range []ModelText{fast.Model, fast.Cube, fast.Extension} {
		if list == nil {
			continue
		}
		var strict []cnf.Literal
		literals, err := list.Literals(nil)
		if strictErr := decode(list, &strict); (err == nil) != (strictErr == nil) || err == nil && !slices.Equal(literals, strict) {
			t.Fatalf("%s is %v, %v, and strictly %v, %v", list, literals, err, strict, strictErr)
		}
		valid = valid && err == nil && !slices.Contains(literals, 0) // null reads as 0, which is no literal
	}
	reader, strict := NewReader(bytes.NewReader(text), len(text)), new(TreeLine)
	reader.advance()
	framed, err := reader.frame()
	if err == nil {
		err = decodeExactly(framed, strict)
	}
	if valid && (err != nil || len(framed) != length || !reflect.DeepEqual(fast, strict)) {
		t.Fatalf("%s is %+v, and strictly %+v, %v", text, fast, strict, err)
	}
	return true
}

func TestFastPathReadsAsTheStrictPathDoes(t *testing.T) {
	for _, line := range plainLines {
		if !agrees(t, []byte(line)) {
			t.Errorf("the fast path does not take %s", line)
		}
		for spoilt := range spoilings(line) {
			agrees(t, spoilt)
		}
	}
	// No change of one byte empties a rule's name.
	agrees(t, []byte(`{"steps":[{"split":1,"by":""}]}`))
}

// spoilings yields the line cut short, and with something put in, at each place.
func spoilings(line string) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for at := range len(line) {
			yield([]byte(line[:at]))
			for _, text := range []string{"", "0", "1", "9", "-", "+", ".", "e", " ", "\n", ",", ":", `"`, "[", "]", "{", "}", "null", "\x00"} {
				yield([]byte(line[:at] + text + line[at:]))
				yield([]byte(line[:at] + text + line[at+1:]))
			}
		}
	}
}

func FuzzFastPath(f *testing.F) {
	for _, line := range plainLines {
		f.Add([]byte(line))
	}
	f.Fuzz(func(t *testing.T, text []byte) { agrees(t, text) })
}
