package cnf_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

func TestAssumptionsAreUnitClausesAfterTheFile(t *testing.T) {
	const file = "c 1 Lamp\np cnf 4 2\n1 1 -2 0\n3 -3 0\n"
	formula, _ := cnf.Read(strings.NewReader(file), cnf.ReadOptions{})
	longer, _ := cnf.Read(strings.NewReader(file+"1 0\n-4 0\n4 0\n"), cnf.ReadOptions{})
	first, _ := formula.WithAssumptions(2)
	assumed, err := first.WithAssumptions(4, 1, -4, 1)
	if err != nil || assumed.Digest() != longer.Digest() || assumed.Clauses() != 5 || assumed.Name(1) != "Lamp" || assumed.HasClause(2) {
		t.Fatalf("got %+v, %v", assumed, err)
	}
	for id, clause := range longer.All() {
		if !slices.Equal(assumed.Clause(id), clause) {
			t.Errorf("clause %d is %v, not %v", id, assumed.Clause(id), clause)
		}
	}
	if bare, _ := assumed.WithAssumptions(); bare != formula || formula.Clauses() != 2 {
		t.Error("no assumptions must give the formula as it was read")
	}
	for _, l := range []cnf.Literal{0, 5, -5} {
		if _, err := formula.WithAssumptions(l); err == nil {
			t.Errorf("%d is assumed", l)
		}
	}
	if _, err := formula.Derive(nil, nil).WithAssumptions(1); err == nil {
		t.Error("a derived formula has got a digest")
	}
}
