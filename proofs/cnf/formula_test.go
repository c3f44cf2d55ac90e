package cnf_test

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

func listClauses(formula *cnf.Formula) string {
	var list []string
	for id, clause := range formula.All() {
		list = append(list, fmt.Sprint(id, clause))
	}
	return strings.Join(list, ", ")
}

const untidy = "p cnf 5 5\n2 1 2 0\n1 3 -1 0\n0\n2 1 0\n-1 3 0\n"

func TestRepeatsTautologiesAndTheEmptyClause(t *testing.T) {
	formula := mustRead(t, untidy)
	if got, want := listClauses(formula), "1 [2 1], 3 [], 4 [2 1], 5 [-1 3]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if formula.Variables() != 5 || formula.Clauses() != 5 || formula.Size() != 6 {
		t.Errorf("%d variables, %d clauses, size %d", formula.Variables(), formula.Clauses(), formula.Size())
	}
	for id, want := range map[cnf.ClauseID]bool{-1: false, 0: false, 1: true, 2: false, 3: true, 5: true, 6: false} {
		if formula.HasClause(id) != want {
			t.Errorf("HasClause(%d) is not %t", id, want)
		}
	}
	for l, want := range map[cnf.Literal]bool{math.MinInt32: false, -6: false, -5: true, 0: false, 5: true, 6: false} {
		if formula.HasLiteral(l) != want {
			t.Errorf("HasLiteral(%d) is not %t", l, want)
		}
	}
	for l, want := range map[cnf.Literal][]cnf.ClauseID{1: {1, 4}, -1: {5}, 3: {5}, -3: nil, 5: nil} {
		if got := formula.Occurrences().Of(l); !slices.Equal(got, want) {
			t.Errorf("%d occurs in %v, want %v", l, got, want)
		}
	}
}

func TestDeriveKeepsTheNumbering(t *testing.T) {
	part := mustRead(t, untidy).Derive(func(id cnf.ClauseID) bool { return id != 1 }, func(l cnf.Literal) bool { return l != 2 })
	if got, want := listClauses(part), "3 [], 4 [1], 5 [-1 3]"; got != want || part.Variables() != 5 || part.Digest() != "" {
		t.Errorf("got %s over %d variables with the digest %q, want %s", got, part.Variables(), part.Digest(), want)
	}
}

func TestDigestHashesTheNumbersAsRead(t *testing.T) {
	for text, numbers := range map[string][]int32{
		"p cnf 0 0\n":                       {0},
		"p cnf 3 2\n2 2 -1 0\n1 -1 0\n":     {3, 2, 2, -1, 0, 1, -1, 0},
		"p cnf 2 1\na 2 0\ne 1 0\n1 -2 0\n": {math.MinInt32, -2, 1, 0, 2, 1, -2, 0},
	} {
		encoded, err := binary.Append(nil, binary.LittleEndian, numbers)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := mustRead(t, text).Digest(), fmt.Sprintf("%x", sha256.Sum256(encoded)); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestNewRefusesWhatIsOutOfRange(t *testing.T) {
	for _, l := range []cnf.Literal{0, math.MinInt32, 1_000_000_001} {
		if _, err := cnf.New(1, [][]cnf.Literal{{1}, {l}}); err == nil || err.Error() != fmt.Sprintf("clause 2: %d is not a literal", l) {
			t.Errorf("%d: got %v", l, err)
		}
	}
	for _, variables := range []int{-1, 1_000_000_001} {
		if _, err := cnf.New(variables, nil); err == nil {
			t.Errorf("%d variables are accepted", variables)
		}
	}
}

func TestPrefix(t *testing.T) {
	want := []cnf.Quantifier{{Variable: 3, Universal: true}, {Variable: 1, Universal: true}, {Variable: 2}}
	if got := mustRead(t, "p cnf 4 0\na 3 1 0\nc\ne 0\ne 2 0 c last\n").Prefix(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if mustRead(t, plain).Prefix() != nil || mustRead(t, "p cnf 1 0\ne 0\n").Prefix() == nil {
		t.Error("a prefix must be nil exactly when there is no quantifier line")
	}
}

func TestNamesAndWeights(t *testing.T) {
	formula := mustRead(t, "c 1 Root feature \r\nc 2$ <b>\nc 3\nc -4 minus\nc p weight 1 0.5 0\n"+plain)
	for variable, want := range map[cnf.Variable]string{1: "Root feature", 2: "<b>", 3: "", 4: ""} {
		if got := formula.Name(variable); got != want {
			t.Errorf("variable %d is named %q, want %q", variable, got, want)
		}
	}
	if !formula.Weighted() || mustRead(t, plain).Weighted() {
		t.Error("only the formula with a weight line is weighted")
	}
}

func TestProjection(t *testing.T) {
	for comments, want := range map[string]string{
		"":                               "none",
		"c ind is short for independent": "none",
		"c p show 0":                     "[]",
		"c p show 3 1 0\nc ind 4 1 0":    "[1 3 4]",
		"c\nc p show 1 x 0":              `f.cnf:2: the projection holds "x", which is not a variable`,
		"c ind -1 0":                     `f.cnf:1: the projection holds "-1", which is not a variable`,
		"c ind 1 0\nc ind 5 0":           "f.cnf:2: the projection names variable 5, but the formula has 4 variables",
	} {
		shown, err := mustRead(t, comments+"\n"+plain).Projection()
		got := fmt.Sprint(shown)
		if err != nil {
			got = err.Error()
		} else if shown == nil {
			got = "none"
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", comments, got, want)
		}
	}
}
