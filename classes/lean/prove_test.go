package lean

import (
	"testing"

	"github.com/satcert/satcert/classes/internal/budget"
	"github.com/satcert/satcert/classes/internal/plugin"
	"github.com/satcert/satcert/classes/internal/subformula"
	"github.com/satcert/satcert/classes/internal/testkit"
	"github.com/satcert/satcert/classes/internal/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// prove returns a verdict that the verifier has accepted.
func prove(t *testing.T, formula *cnf.Formula, steps int64) certificate.Verdict {
	t.Helper()
	problem := &plugin.Problem{Formula: formula, Budget: budget.New(t.Context(), steps)}
	witness, err := Prove(problem)
	if err != nil {
		t.Fatal(err)
	}
	verdicts := []certificate.Verdict{certificate.NewVerdict(certificate.ClassLean, witness)}
	if err := proofs.Check(t.Context(), formula, &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: verdicts}); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return verdicts[0]
}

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
