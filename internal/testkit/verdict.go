package testkit

import (
	"testing"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Verified turns a class's prover into a function that runs it within a budget, and
// returns a verdict that the verifier has accepted.
func Verified(class certificate.ClassName, prove plugin.Prover) func(*testing.T, *cnf.Formula, int64) certificate.Verdict {
	return func(t *testing.T, formula *cnf.Formula, steps int64) certificate.Verdict {
		t.Helper()
		witness, err := prove(&plugin.Problem{Formula: formula, Budget: budget.New(t.Context(), steps)})
		if err != nil {
			t.Fatal(err)
		}
		verdict, header := certificate.NewVerdict(class, witness), certificate.NewHeader(certificate.KindClassification, formula)
		if err := proofs.Check(t.Context(), formula, &certificate.Classification{Header: header, Verdicts: []certificate.Verdict{verdict}}); err != nil {
			t.Fatalf("%v\n%.2000s", err, Text(formula))
		}
		return verdict
	}
}
