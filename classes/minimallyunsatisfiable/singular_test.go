package minimallyunsatisfiable

import (
	"math/rand/v2"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/cores/singular"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// judgeReduced returns the checked answer after singular resolution, and what that left.
func judgeReduced(t *testing.T, formula *cnf.Formula) (certificate.Answer, subformula.Part) {
	t.Helper()
	work := budget.New(t.Context(), budget.Unlimited)
	reduction, err := singular.Eliminate(formula, work)
	if err != nil {
		t.Fatal(err)
	}
	found, err := cores.Judge(formula, reduction, work)
	witness, err := witnessOf(formula, found, err)
	if err != nil {
		t.Fatal(err)
	}
	document := &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula)}
	document.Verdicts = append(document.Verdicts, certificate.NewVerdict(certificate.ClassMinimallyUnsatisfiable, witness))
	if err := proofs.Check(t.Context(), formula, document); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return document.Verdicts[0].Verdict, reduction.Residue
}

func TestSingularResolutionAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(3000) {
		formula := unsatkit.Small(seed)
		if got, _ := judgeReduced(t, formula); (got == certificate.Yes) != testkit.Member(certificate.ClassMinimallyUnsatisfiable, formula) {
			t.Fatalf("seed %d: %s", seed, got)
		}
	}
}

func TestSingularResolutionLeavesTheNormalForms(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 10 {
		got, residue := judgeReduced(t, testkit.Formula(0, unsatkit.Extend(random, [][]cnf.Literal{{}}, 300, false)...))
		if got != certificate.Yes || residue.Clauses() != 1 || residue.Size() != 0 {
			t.Errorf("MU(1): %s, with the residue\n%s", got, testkit.Text(residue.Formula))
		}
		got, residue = judgeReduced(t, testkit.Formula(0, unsatkit.Extend(random, unsatkit.Cycle(9), 300, false)...))
		if got != certificate.Yes || residue.Clauses() != 11 || residue.Size() != 36 {
			t.Errorf("MU(2): %s, with the residue\n%s", got, testkit.Text(residue.Formula))
		}
	}
}
