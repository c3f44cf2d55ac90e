package hitting

import (
	"errors"
	"slices"
	"strconv"
	"testing"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var prove = testkit.Verified(certificate.ClassHitting, Prove)

func TestAgreesWithBruteForce(t *testing.T) {
	members := 0
	for seed := range uint64(3000) {
		formula := unsatkit.Small(seed)
		// Two clauses fail to clash just if some assignment falsifies both.
		hitting := true
		for _, assignment := range testkit.Assignments(formula.Variables()) {
			falsified := 0
			for _, clause := range formula.All() {
				if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return slices.Contains(assignment, l) }) {
					falsified++
				}
			}
			hitting = hitting && falsified < 2
		}
		witness, yes := prove(t, formula, budget.Unlimited).Witness.(certificate.HittingClashes)
		if yes != hitting || yes && string(witness.Models) != strconv.Itoa(len(testkit.Models(formula))) {
			t.Fatalf("seed %d: %v, %v", seed, yes, witness)
		}
		if yes {
			members++
		}
	}
	if members < 200 {
		t.Errorf("only %d formulas were hitting", members)
	}
}

func TestOrdinaryFormulaCostsNoSteps(t *testing.T) {
	if got := prove(t, testkit.Formula(0, unsatkit.Chain(1000)...), 0); got.Verdict != certificate.No {
		t.Errorf("got %s", got.Verdict)
	}
}

func TestPairsAreChargedToTheBudget(t *testing.T) {
	problem := &plugin.Problem{Formula: testkit.Formula(0, testkit.Assignments(8)...), Budget: budget.New(t.Context(), 10_000)}
	if _, err := Prove(problem); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
}
