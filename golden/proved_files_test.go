package golden_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/cnf"
)

func enumerationOf(t *testing.T, formula *cnf.Formula, options certify.EnumerateOptions) []byte {
	var text bytes.Buffer
	if _, err := certify.Enumerate(t.Context(), formula, &text, options); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

// The reader of DIMACS and the printing are the parts that no theorem covers.
func TestProvedCheckerSpeaksOfTheFileAsItIsRead(t *testing.T) {
	checker := newProvedChecker(t)
	const clean = "p cnf 3 2\n1 2 0\n-1 3 0\n"
	formula, err := cnf.Read(strings.NewReader(clean), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	assumed, err := formula.WithAssumptions(-3)
	if err != nil {
		t.Fatal(err)
	}
	whole := enumerationOf(t, formula, certify.EnumerateOptions{Search: true})
	projected := enumerationOf(t, formula, certify.EnumerateOptions{Search: true, Projection: []cnf.Variable{1}})
	underAssumption := enumerationOf(t, assumed, certify.EnumerateOptions{Search: true})
	const notAsked = "not checked: the list that the formula's file asks for"
	for _, example := range []struct {
		dimacs      string
		certificate []byte
		exit        int
		says        string
	}{
		{clean, whole, 0, "accepted: 4 models, complete\n"},
		{"\xef\xbb\xbfc saved on Windows\r\np cnf 3 2\r\n1\t2 0 -1\r\n 3 0", whole, 0, "accepted: 4 models, complete\n"},
		{"c old line ends\rp cnf 3 2\r1 2 0\r-1 3 0\r", whole, 0, "accepted: 4 models, complete\n"},
		{"c index of the clauses\n" + clean, whole, 0, "accepted: 4 models, complete\n"},

		{"c p show 1 0\n" + clean, projected, 0, "accepted: 2 models, complete\nprojected on 1 variable: 1\n"},
		{clean, projected, 0, "accepted: 2 models projected on 1 variable, complete\nprojected on 1 variable: 1\n" + notAsked},
		{"c p show 1 0\nc ind 2 0\n" + clean, projected, 0, notAsked},
		{"c P Show: 1 0\n" + clean, whole, 0, "accepted: 4 models projected on 3 variables, complete\n" + notAsked},
		{"c p show 0\n" + clean, whole, 0, notAsked},

		{clean, underAssumption, 1, "made under assumptions; check it against the output of `satcert convert --assume=-3`"},
		{"p cnf 3 3\n1 2 0\n-1 3 0\n-3 0\n", underAssumption, 0, "accepted: 1 model, complete\n"},
		{"p cnf 3 2\n1 2 0\n1 3 0\n", whole, 1, "line 1: the certificate is for another formula"},

		{"", whole, 2, "formula.cnf:1: there is no header"},
		{"features\n  Car\n", whole, 2, `formula.cnf:1: expected the header "p cnf VARIABLES CLAUSES", found "features"; ` + "`satcert convert`"},
		{"p cnf 3 2\n1 2 0\n-1 0x3 0\n", whole, 2, `formula.cnf:3: expected a literal, found "0x3"`},
		{"p cnf 3 2\n1 2 0\n-1 4294967299 0\n", whole, 2, "formula.cnf:3: expected a literal"},
		{"p cnf 3 2\n1 2 0\n-1 4 0\n", whole, 2, "formula.cnf:3: the header has 3 variables, but this is the literal 4"},
		{"p cnf 3 2\n1 2 0\n-1 3 0\n2\n", whole, 2, "formula.cnf:4: the last clause has no final 0"},
		{"p cnf 3 3\n1 2 0\n-1 3 0\n", whole, 2, "the header has 3 clauses, but the file has 2"},
		{"p cnf 2000000000 0\n", whole, 2, "too many for a file of this length"},
		{"\xff\xfep\x00 \x00c\x00", whole, 2, "formula.cnf:1: the file is packed, or is in UTF-16"},

		{clean, nil, 1, "the file ends before its first object does"},
		{clean, []byte("\x1f\x8b\x08"), 2, "it is packed"},
		{clean, whole[:len(whole)-5], 3, "unfinished: the certificate has no end line\nproved so far: 4 models, and there may be more\n"},
	} {
		answer := checker.run(t, []byte(example.dimacs), example.certificate, false)
		if answer.exit != example.exit || !strings.Contains(answer.report, example.says) {
			t.Errorf("%q: exit %d with\n%swant exit %d with\n%s", example.dimacs, answer.exit, answer.report, example.exit, example.says)
		}
	}
}

func TestProvedCheckerHasAShortSpecification(t *testing.T) {
	text, err := os.ReadFile("../proofs/formal/Spec.v")
	if lines := bytes.Count(text, []byte("\n")); err != nil || lines > 150 {
		t.Errorf("an auditor is promised at most 150 lines, and Spec.v has %d (%v)", lines, err)
	}
}
