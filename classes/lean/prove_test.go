package lean

import (
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var prove = testkit.Verified(certificate.ClassLean, Prove)

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1000) {
		formula := unsatkit.Small(seed)
		lean := len(unsatkit.Kernel(formula)) == len(subformula.IDs(formula))
		if got := prove(t, formula, budget.Unlimited); (got.Verdict == certificate.Yes) != lean {
			t.Fatalf("seed %d: %s", seed, got.Verdict)
		}
	}
}

func TestPureLiteralBesideHardClausesNeedsNoSearch(t *testing.T) {
	formula := testkit.Formula(0, append(unsatkit.Pigeonhole(12), []cnf.Literal{1, 200}, []cnf.Literal{2, 200})...)
	if got := prove(t, formula, 0); got.Verdict != certificate.No {
		t.Errorf("got %s", got.Verdict)
	}
}
