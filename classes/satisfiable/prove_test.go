package satisfiable

import (
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
)

var prove = testkit.Verified(certificate.ClassSatisfiable, Prove)

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		formula := testkit.Random(seed, 9)
		if got := prove(t, formula, budget.Unlimited); (got.Verdict == certificate.Yes) != (len(testkit.Models(formula)) > 0) {
			t.Fatalf("seed %d: %s", seed, got.Verdict)
		}
	}
}

func TestRefutationHasNoUnusedLemma(t *testing.T) {
	formula := testkit.Formula(0, unsatkit.Pigeonhole(7)...)
	lemmas := prove(t, formula, budget.Unlimited).Witness.(certificate.SatisfiableRefutation).Refutation
	used := make([]bool, formula.Clauses()+len(lemmas))
	for _, lemma := range lemmas {
		for _, hint := range lemma.Hints {
			used[hint] = true
		}
	}
	if unused := slices.Index(used[formula.Clauses()+1:], false); unused >= 0 {
		t.Errorf("lemma %d of %d is not used", unused+1, len(lemmas))
	}
}
