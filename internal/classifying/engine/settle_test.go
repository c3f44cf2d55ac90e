package engine

import (
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestEveryClassThatSolvesByALeafAgreesWithBruteForce(t *testing.T) {
	generators := []func(uint64, int) *cnf.Formula{testkit.Random, testkit.Parities, testkit.Hitting}
	options := SolveOptions{OnMembership: func(certificate.ClassName) bool { return true }}
	for seed := range uint64(1500) {
		formula := generators[seed%3](seed/3, 7)
		solution, err := settle(t.Context(), formula, options)
		if err != nil {
			t.Fatal(err)
		}
		isMember := false
		for _, class := range solvingByLeaf {
			isMember = isMember || testkit.Member(class, formula)
		}
		if isMember != (solution != nil) {
			t.Fatalf("the solution is %v for\n%s", solution, testkit.Text(formula))
		}
		if solution == nil {
			continue
		}
		if err := proofs.Check(t.Context(), formula, solution); err != nil || (solution.Model != nil) != (len(testkit.Models(formula)) > 0) {
			t.Fatalf("%s, with the error %v, for\n%s", solution.Status, err, testkit.Text(formula))
		}
	}
}
