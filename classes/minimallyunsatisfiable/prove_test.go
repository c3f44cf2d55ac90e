package minimallyunsatisfiable

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/satcert/satcert/classes/hitting"
	"github.com/satcert/satcert/classes/satisfiable"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var prove = testkit.Verified(certificate.ClassMinimallyUnsatisfiable, func(problem *plugin.Problem) (certificate.Witness, error) {
	problem.Decide = func(class certificate.ClassName) (certificate.Witness, error) {
		if class == certificate.ClassSatisfiable {
			return satisfiable.Prove(problem)
		}
		return hitting.Prove(problem)
	}
	return Prove(problem)
})

func TestAgreesWithBruteForce(t *testing.T) {
	forms := map[reflect.Type]bool{}
	for seed := range uint64(2000) {
		formula := unsatkit.Small(seed)
		got := prove(t, formula, budget.Unlimited)
		if (got.Verdict == certificate.Yes) != testkit.Member(certificate.ClassMinimallyUnsatisfiable, formula) {
			t.Fatalf("seed %d: %s", seed, got.Verdict)
		}
		forms[reflect.TypeOf(got.Witness)] = true
	}
	if len(forms) != 5 {
		t.Errorf("of four forms and the autarky, only these came up: %v", forms)
	}
}

func TestFamiliesTakeLinearStepsAndFlips(t *testing.T) {
	const n = 20_000
	star := [][]cnf.Literal{{1}, nil}
	var equal [][]cnf.Literal // x1 ↔ x2 ↔ … ↔ xn ↔ ¬x1
	for x := cnf.Literal(2); x <= n; x++ {
		star[1] = append(star[1], -x)
		star, equal = append(star, []cnf.Literal{-1, x}), append(equal, []cnf.Literal{1 - x, x}, []cnf.Literal{x - 1, -x})
	}
	equal = append(equal, []cnf.Literal{1, n}, []cnf.Literal{-1, -n})
	for name, clauses := range map[string][][]cnf.Literal{
		"Horn chain": unsatkit.Chain(n), "Horn star": star, "MU(2)": unsatkit.Cycle(n), "2-CNF": equal,
	} {
		t.Run(name, func(t *testing.T) {
			formula, flips := testkit.Formula(0, clauses...), 0
			for _, rotation := range prove(t, formula, 1000*n).Witness.(certificate.MinimallyUnsatisfiableRotations).Rotations {
				flips += len(rotation.Flip)
			}
			if flips > 4*len(clauses) {
				t.Errorf("%d flips for %d clauses", flips, len(clauses))
			}
		})
	}
}

func TestLowDeficiency(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 10 {
		base, deficiency := [][]cnf.Literal{{}}, 1+round%2
		if deficiency == 2 {
			base = unsatkit.Cycle(30)
		}
		formula := testkit.Formula(0, unsatkit.Extend(random, base, 1000, false)...)
		if got := prove(t, formula, 200_000_000).Witness.(certificate.MinimallyUnsatisfiableRotations); got.Deficiency != deficiency {
			t.Errorf("round %d: deficiency %d", round, got.Deficiency)
		}
	}
}

func TestFewClausesAreNoWithoutSearch(t *testing.T) {
	clauses := unsatkit.Pigeonhole(12)
	for index := range clauses {
		clauses[index] = append(clauses[index], cnf.Literal(200+index))
	}
	if got := prove(t, testkit.Formula(0, clauses...), 0); got.Verdict != certificate.No || got.Via != certificate.ClassLean {
		t.Errorf("got %s via %q", got.Verdict, got.Via)
	}
}

func TestBudgetEndsEveryPath(t *testing.T) {
	for _, clauses := range [][][]cnf.Literal{unsatkit.Pigeonhole(9), unsatkit.Chain(5000)} {
		problem := &plugin.Problem{Formula: testkit.Formula(0, clauses...), Budget: budget.New(t.Context(), 20_000)}
		problem.Decide = func(certificate.ClassName) (certificate.Witness, error) { return nil, budget.ErrExhausted }
		if _, err := Prove(problem); !errors.Is(err, budget.ErrExhausted) {
			t.Errorf("got %v", err)
		}
	}
}

func TestPigeonhole(t *testing.T) {
	formula := testkit.Formula(0, unsatkit.Pigeonhole(6)...)
	if got := prove(t, formula, budget.Unlimited).Witness.(certificate.MinimallyUnsatisfiableRotations); got.Deficiency != 133-42 {
		t.Errorf("deficiency %d", got.Deficiency)
	}
}
