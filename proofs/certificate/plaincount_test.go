package certificate

import (
	"bytes"
	"reflect"
	"testing"
)

// countAgrees checks that whatever the fast path takes, the strict path reads alike.
func countAgrees(t *testing.T, text []byte) (taken bool) {
	fast, length := parsePlain(new(plainParser), text, (*plainParser).countLine)
	if fast == nil {
		return false
	}
	strict, err := readLine[CountLine](NewReader(bytes.NewReader(text[:length]), length), nil)
	if err != nil || !reflect.DeepEqual(fast, strict) {
		t.Fatalf("%s is %+v, and strictly %+v, %v", text, fast, strict, err)
	}
	return true
}

func TestFastPathReadsCountLinesAsTheStrictPathDoes(t *testing.T) {
	for _, line := range []string{
		`{"lemma":[1,-2],"id":9,"hints":[3,4]}`, `{"forget":[9,10]}`, `{"keep":[9]}`, `{"drop":2,"hints":[9]}`,
		`{"force":[1,20],"conflict":3}`, `{"force":[1],"parts":12,"reuse":[1,2]}`, `{"parts":0}`,
		`{"part":1,"split":-2,"as":999999999}`, `{"part":4,"extension":[4,-5]}`,
	} {
		if !countAgrees(t, []byte(line)) {
			t.Errorf("the fast path does not take %s", line)
		}
		for spoilt := range spoilings(line) {
			countAgrees(t, spoilt)
		}
	}
}
