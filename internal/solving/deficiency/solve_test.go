package deficiency_test

import (
	"math/rand/v2"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/deficiency"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// solve has the verifier check the answer, and holds the tree to 2^k leaves.
func solve(t *testing.T, formula *cnf.Formula) (result deficiency.Result, k int) {
	t.Helper()
	result, err := deficiency.Solve(formula, budget.New(t.Context(), budget.Unlimited))
	if err != nil {
		t.Fatalf("%v\n%s", err, testkit.Text(formula))
	}
	solution := &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, formula), Status: certificate.StatusSatisfiable}
	if solution.Model, solution.Refutation = result.Model, result.Refutation; result.Refutation != nil {
		solution.Status = certificate.StatusUnsatisfiable
	}
	if err := proofs.Check(t.Context(), formula, solution); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	_, k = matching.Maximum(formula).Violator()
	if result.Leaves < 1 || result.Leaves > 1<<min(k, 30) {
		t.Fatalf("%d leaves for a maximum deficiency of %d\n%.2000s", result.Leaves, k, testkit.Text(formula))
	}
	return result, k
}

func TestAgreesWithBruteForce(t *testing.T) {
	generators := []func(uint64, int) *cnf.Formula{
		testkit.Random, testkit.Parities, testkit.Hitting, func(seed uint64, _ int) *cnf.Formula { return unsatkit.Small(seed) },
	}
	branched := 0
	for seed := range uint64(6000) {
		formula := generators[seed%4](seed/4, 8)
		result, _ := solve(t, formula)
		if (result.Model != nil) != (len(testkit.Models(formula)) > 0) {
			t.Fatalf("the status is wrong for\n%s", testkit.Text(formula))
		}
		branched += min(result.Choices, 1)
	}
	if branched < 500 {
		t.Errorf("only %d formulas needed a choice", branched)
	}
}

// Thousands of variables hide a small formula, and do not add to its leaves.
func TestLeavesFollowTheDeficiencyAndNotTheSize(t *testing.T) {
	for name, base := range map[string][][]cnf.Literal{"MU(2)": unsatkit.Cycle(300), "MU(3)": unsatkit.Pigeonhole(2), "MU(10)": unsatkit.Pigeonhole(3)} {
		formula := testkit.Formula(0, unsatkit.Extend(rand.New(rand.NewPCG(1, 1)), base, 2000, false)...)
		result, k := solve(t, formula)
		if result.Refutation == nil || result.Leaves < 2 {
			t.Errorf("%s: %d leaves for k = %d, and the model %.5v", name, result.Leaves, k, result.Model)
		}
	}
}
