package slur

import (
	"errors"
	"testing"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func byResolutionAlone(problem *plugin.Problem) (certificate.Witness, error) {
	t, _ := newTrail(problem.Formula)
	return saturate(t, problem.Budget)
}

// The dives find nearly every small dead end, and renaming most members.
func TestResolutionAloneAgreesWithBruteForce(t *testing.T) {
	prove, answers := testkit.Verified(certificate.ClassSLUR, byResolutionAlone), map[certificate.Answer]int{}
	generators := []func(uint64, int) *cnf.Formula{testkit.Random, testkit.Parities, testkit.Hitting}
	for seed := range uint64(1500) {
		formula := generators[seed%3](seed/3, 6)
		if _, conflict := newTrail(formula); conflict != 0 {
			continue
		}
		got := prove(t, formula, budget.Unlimited).Verdict
		if answers[got]++; (got == certificate.Yes) != testkit.Member(certificate.ClassSLUR, formula) {
			t.Fatalf("%s for\n%s", got, testkit.Text(formula))
		}
	}
	if min(answers[certificate.Yes], answers[certificate.No]) < 100 {
		t.Errorf("too few formulas fall on one side: %v", answers)
	}
}

// Parity constraints that form a path are SLUR, and have exponentially many prime implicates.
func TestImplicatesAreChargedToTheBudget(t *testing.T) {
	var clauses [][]cnf.Literal
	for l := cnf.Literal(1); l < 60; l += 2 {
		clauses = append(clauses, testkit.Parity(l, l+1, l+2)...)
	}
	problem := &plugin.Problem{Formula: testkit.Formula(0, clauses...), Budget: budget.New(t.Context(), 1_000_000)}
	if _, err := byResolutionAlone(problem); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
}
