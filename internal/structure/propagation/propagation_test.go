package propagation_test

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var horn = certificate.Shape{Positive: true, AtMost: 1}

func TestTheTraceIsTheLeastModel(t *testing.T) {
	for seed := range uint64(4000) {
		formula := testkit.Random(seed, 8)
		if backdoor.Misfit(formula, horn) != 0 {
			continue
		}
		result, models := propagation.Run(formula, horn.Counts), testkit.Models(formula)
		if (result.Conflict != 0) != (len(models) == 0) {
			t.Fatalf("seed %d: conflict %d with %d models", seed, result.Conflict, len(models))
		}
		for l := cnf.Literal(1); len(models) > 0 && int(l) <= formula.Variables(); l++ {
			always := !slices.ContainsFunc(models, func(model []cnf.Literal) bool { return model[l-1] < 0 })
			if traced := slices.ContainsFunc(result.Trace, func(step certificate.Pair) bool { return step.Literal == l }); traced != always {
				t.Fatalf("seed %d: %d is true in every model: %t; the trace is %v", seed, l, always, result.Trace)
			}
		}
	}
}

func TestAConflictKeepsOnlyTheStepsThatItRestsOn(t *testing.T) {
	type clause = []cnf.Literal
	result := propagation.Run(testkit.Formula(0, clause{4}, clause{1}, clause{-1, 3}, clause{-1, 2}, clause{-2}), horn.Counts)
	if want := []certificate.Pair{{Clause: 2, Literal: 1}, {Clause: 4, Literal: 2}}; result.Conflict != 5 || !slices.Equal(result.Trace, want) {
		t.Errorf("got %v and clause %d", result.Trace, result.Conflict)
	}
}
