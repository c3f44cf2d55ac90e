package varsatisfiable

import (
	"math/rand/v2"
	"testing"

	definition "github.com/satcert/satcert/classes/varsatisfiable/testdata"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Few formulas get as far as the last resort, so it is tried here on all.
func TestJoinsAreAcceptedOnlyForMembers(t *testing.T) {
	const variables = 5
	random := rand.New(rand.NewPCG(1, 2))
	proved := 0
	for range 3000 {
		clauses := make([][]cnf.Literal, 4+random.IntN(4))
		for index := range clauses {
			for _, place := range random.Perm(variables)[:1+random.IntN(3)] {
				clauses[index] = append(clauses[index], cnf.Variable(place+1).Literal(random.IntN(2) == 0))
			}
		}
		formula, _ := cnf.New(variables, clauses)
		witness, err := proveByJoining(formula, budget.New(t.Context(), budget.Unlimited))
		if err != nil {
			continue
		}
		proved++
		verdict := certificate.Verdict{Class: certificate.ClassVarSatisfiable, Verdict: certificate.Yes, Witness: witness}
		document := &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, formula), Verdicts: []certificate.Verdict{verdict}}
		if err := proofs.Check(t.Context(), formula, document); err != nil || !definition.Holds(variables, clauses) {
			t.Fatalf("%v is no member, or its witness is rejected: %v", clauses, err)
		}
	}
	if proved < 300 {
		t.Errorf("joining proves only %d formulas", proved)
	}
}
