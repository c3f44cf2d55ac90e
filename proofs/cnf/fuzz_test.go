package cnf_test

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/satcert/satcert/proofs/cnf"
)

// fuzzVariables keeps the tables of a fuzzed formula small.
const fuzzVariables = 5000

// outcome puts all that a caller can learn from reading into one string.
func outcome(input io.Reader) string {
	formula, warnings, err := readFrom(input, fuzzVariables)
	if err != nil {
		return fmt.Sprint(err, warnings)
	}
	shown, err := formula.Projection()
	return fmt.Sprint(formula.Digest(), listClauses(formula), formula.Prefix(), warnings, shown, err)
}

// The fast path needs a whole line in the buffer, which it never has when bytes
// come one at a time.
func comparePaths(t *testing.T, text string) {
	t.Helper()
	fast, slow := outcome(strings.NewReader(text)), outcome(iotest.OneByteReader(strings.NewReader(text)))
	if fast != slow {
		t.Fatalf("%.200q\nfast: %.300s\nslow: %.300s", text, fast, slow)
	}
}

func TestFastPathAgreesWithSlowPath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	usual := []string{"1 ", "-2 ", "35 ", "-407 ", "0 ", "0\n", "0\n", "0\r\n", "3\n"}
	odd := []string{"-0 ", "-", "+", "00", "\r", "\n", " ", "\t", "c ", "%\n", "999999999 ", "4294967297 ", "x", ":", "/"}
	for range 2000 {
		text := "p cnf 407 3\n"
		for range 20 {
			if random.IntN(15) == 0 {
				text += odd[random.IntN(len(odd))]
			} else {
				text += usual[random.IntN(len(usual))]
			}
		}
		comparePaths(t, text)
	}
}

func TestLargeFileCrossesBuffersAndChunks(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	clauses := make([][]cnf.Literal, 2000)
	var text strings.Builder
	fmt.Fprintf(&text, "p cnf %d %d\n", fuzzVariables, len(clauses))
	for index := range clauses {
		length := random.IntN(80)
		if index == 1000 {
			length = 70_000
		}
		for range length {
			variable := cnf.Variable(1 + random.IntN(fuzzVariables))
			clauses[index] = append(clauses[index], variable.Literal(variable%3 == 0))
			fmt.Fprint(&text, variable.Literal(variable%3 == 0), " ")
		}
		text.WriteString([]string{"0\n", "0\r\n", "0 "}[index%3])
	}
	want, err := cnf.New(fuzzVariables, clauses)
	if err != nil {
		t.Fatal(err)
	}
	if got := mustRead(t, text.String()); got.Digest() != want.Digest() || listClauses(got) != listClauses(want) {
		t.Error("the file is not read as it was written")
	}
	comparePaths(t, text.String())
}

func rewrite(formula *cnf.Formula) string {
	var head, body strings.Builder
	for _, quantifier := range formula.Prefix() {
		fmt.Fprintf(&head, "%s %d 0\n", map[bool]string{true: "a", false: "e"}[quantifier.Universal], quantifier.Variable)
	}
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		clause := []cnf.Literal{1, -1}
		if formula.HasClause(id) {
			clause = formula.Clause(id)
		}
		fmt.Fprintln(&body, strings.Trim(fmt.Sprint(clause), "[]"), 0)
	}
	return fmt.Sprintf("p cnf %d %d\n%s%s", formula.Variables(), formula.Clauses(), &head, &body)
}

// checkAnyText holds for every input: it gives a printable defect at one of its
// lines, or a well-formed formula that survives being written and read again.
func checkAnyText(t *testing.T, text string) {
	comparePaths(t, text)
	formula, _, err := readFrom(strings.NewReader(text), fuzzVariables)
	if err != nil {
		var defect *cnf.Defect
		lines := 1 + strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
		if !errors.As(err, &defect) || defect.Line < 1 || defect.Line > lines ||
			strings.ContainsFunc(defect.Cause, func(r rune) bool { return r < ' ' || r > '~' }) {
			t.Fatalf("a bad error for %d lines: %q", lines, err)
		}
		return
	}
	for id, clause := range formula.All() {
		seen := map[cnf.Variable]bool{}
		for _, l := range clause {
			if !formula.HasLiteral(l) || seen[l.Variable()] || !slices.Contains(formula.Occurrences().Of(l), id) {
				t.Fatalf("clause %d is %v", id, clause)
			}
			seen[l.Variable()] = true
		}
	}
	again := mustRead(t, rewrite(formula))
	if listClauses(again) != listClauses(formula) || !slices.Equal(again.Prefix(), formula.Prefix()) {
		t.Fatalf("%q is read as another formula", rewrite(formula))
	}
}

func FuzzDIMACS(f *testing.F) {
	add := func(text string) {
		if len(text) < 200 {
			f.Add(text)
		}
	}
	for _, defect := range defects {
		add(defect.text)
	}
	for _, name := range slices.Sorted(maps.Keys(variants)) {
		add(variants[name])
	}
	add(untidy)
	f.Fuzz(checkAnyText)
}

func FuzzQDIMACS(f *testing.F) {
	f.Add("a 1 2 0\ne 3 0", "1 -3 0\n2 3 0\n")
	f.Add("e 4 0\r\nc note\r\na 9 0 c note", "4 0")
	f.Add("e 0", "0\n%\n0\n")
	f.Fuzz(func(t *testing.T, prefix, clauses string) {
		checkAnyText(t, "p cnf 4 2\n"+prefix+"\n"+clauses)
	})
}
