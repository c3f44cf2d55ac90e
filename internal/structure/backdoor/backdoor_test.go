package backdoor_test

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func firstMisfit(formula *cnf.Formula, shape certificate.Shape, deleted []cnf.Variable) cnf.ClauseID {
	counted := formula.Derive(nil, func(l cnf.Literal) bool { return shape.Counts(l) && !slices.Contains(deleted, l.Variable()) })
	for id, clause := range counted.All() {
		if len(clause) > shape.AtMost {
			return id
		}
	}
	return 0
}

func TestBackdoorsSufficeAndHaveNoNeedlessVariable(t *testing.T) {
	for seed := range uint64(4000) {
		formula := testkit.Random(seed, 15)
		shape := certificate.Shape{Positive: seed%3 != 0, Negative: seed%3 != 1, AtMost: int(seed % 4)}
		clause, variables := backdoor.Refute(formula, shape)
		if want := firstMisfit(formula, shape, nil); clause != want {
			t.Fatalf("seed %d: got clause %d, want %d", seed, clause, want)
		}
		if !slices.IsSorted(variables) || firstMisfit(formula, shape, variables) != 0 {
			t.Fatalf("seed %d: %v is no backdoor to %+v", seed, variables, shape)
		}
		for index, variable := range variables {
			if firstMisfit(formula, shape, slices.Delete(slices.Clone(variables), index, index+1)) == 0 {
				t.Fatalf("seed %d: %d is needless in %v", seed, variable, variables)
			}
		}
	}
}

func TestASharedVariableIsChosenOverItsPartners(t *testing.T) {
	formula := testkit.Formula(0, []cnf.Literal{1, 3}, []cnf.Literal{2, 3}, []cnf.Literal{4, 3}, []cnf.Literal{-1, -2, -4})
	if got := backdoor.Find(formula, certificate.Shape{Positive: true, AtMost: 1}); !slices.Equal(got, []cnf.Variable{3}) {
		t.Errorf("got %v", got)
	}
}
