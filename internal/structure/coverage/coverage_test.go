package coverage

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestPositiveSumGivesModel(t *testing.T) {
	positive := 0
	for seed := range uint64(3000) {
		formula := testkit.Random(seed, 9)
		want := int64(1) << formula.Variables()
		for _, clause := range formula.All() {
			want -= 1 << (formula.Variables() - len(clause))
		}
		if got := Uncovered(formula); got.Int64() != want {
			t.Fatalf("seed %d: got %v, want %d", seed, got, want)
		}
		if want <= 0 {
			continue
		}
		positive++
		if model, err := Model(formula, budget.New(t.Context(), budget.Unlimited)); err != nil || !testkit.Satisfies(formula, model) {
			t.Fatalf("seed %d: %v, %v", seed, model, err)
		}
	}
	if positive < 500 {
		t.Errorf("only %d sums were positive", positive)
	}
}

func TestOneAssignmentInManyIsNotRoundedAway(t *testing.T) {
	var clauses [][]cnf.Literal
	var prefix []cnf.Literal
	for x := cnf.Literal(1); x <= 200; x++ {
		l := x.Variable().Literal(x%3 == 0)
		clauses, prefix = append(clauses, append(slices.Clone(prefix), l)), append(prefix, -l)
	}
	formula := testkit.Formula(0, clauses...)
	model, err := Model(formula, budget.New(t.Context(), budget.Unlimited))
	if got := Uncovered(formula).String(); got != "1" || err != nil || !testkit.Satisfies(formula, model) {
		t.Errorf("got %s, %v, %v", got, model, err)
	}
}
