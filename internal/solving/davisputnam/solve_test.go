package davisputnam

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// solve returns a result that the verifier has accepted.
func solve(t *testing.T, formula *cnf.Formula, heuristic Heuristic, steps int64) Result {
	t.Helper()
	result, err := Solve(formula, heuristic, budget.New(t.Context(), steps))
	if err != nil {
		t.Fatal(err)
	}
	solution := &certificate.Solution{
		Header: certificate.NewHeader(certificate.KindSolution, formula),
		Status: certificate.StatusSatisfiable, Model: result.Model, Refutation: result.Refutation,
	}
	if result.Model == nil {
		solution.Status = certificate.StatusUnsatisfiable
	}
	if err := proofs.Check(t.Context(), formula, solution); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return result
}

func randomClauses(random *rand.Rand, variables, count int, signs func() []bool) *cnf.Formula {
	clauses := make([][]cnf.Literal, count)
	for index := range clauses {
		for _, sign := range signs() {
			clauses[index] = append(clauses[index], cnf.Variable(1+random.IntN(variables)).Literal(sign))
		}
	}
	return testkit.Formula(variables, clauses...)
}

func TestAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(4000) {
		formula := testkit.Random(seed/2, 9)
		if got := solve(t, formula, Heuristic(seed%2), budget.Unlimited); (got.Model != nil) != (len(testkit.Models(formula)) > 0) {
			t.Fatalf("seed %d: %v", seed, got)
		}
	}
}

func TestDeepTreesAreProved(t *testing.T) {
	random, refuted := rand.New(rand.NewPCG(1, 1)), 0
	for round := range 1000 {
		formula := randomClauses(random, 40, 100+round%100, func() []bool {
			return []bool{random.IntN(2) == 0, random.IntN(2) == 0, random.IntN(2) == 0}[random.IntN(8)/7:]
		})
		if solve(t, formula, Heuristic(round/100%2), budget.Unlimited).Model == nil {
			refuted++
		}
	}
	if refuted < 200 {
		t.Errorf("only %d formulas were refuted", refuted)
	}
}

// Without model separation this family, from section 3.1, takes 2^n branches.
func TestModelSeparationPrunesIndependentChoices(t *testing.T) {
	const n = 1000
	const r, s = 2*n + 1, 2*n + 2
	clauses := [][]cnf.Literal{{r, s}, {-r, s}, {r, -s}, {-r, -s}}
	for p := cnf.Literal(1); p <= n; p++ {
		clauses = append(clauses, []cnf.Literal{p, -p - n}, []cnf.Literal{-p, p + n})
	}
	for heuristic, want := range map[Heuristic]int{Bimo: n + 1, Ffis: 1} {
		if got := solve(t, testkit.Formula(0, clauses...), heuristic, 200*n); got.Model != nil || got.Choices != want {
			t.Errorf("heuristic %d: %d choices, want %d", heuristic, got.Choices, want)
		}
	}
}

func TestBinaryFormulasNeedOneChoiceForEachVariableAtMost(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 200 {
		formula := randomClauses(random, 100, 100+round, func() []bool { return []bool{random.IntN(2) == 0, random.IntN(2) == 0} })
		if got := solve(t, formula, Heuristic(round%2), budget.Unlimited); got.Choices > 100 {
			t.Errorf("round %d: %d choices", round, got.Choices)
		}
	}
}

func TestOnlyDenseHornFormulasNeedChoices(t *testing.T) {
	for count, needs := range map[int]bool{3000: false, 8000: true} {
		random := rand.New(rand.NewPCG(3, uint64(count)))
		formula := randomClauses(random, 2000, count, func() []bool { return []bool{true, false, false} })
		if got := solve(t, formula, Bimo, budget.Unlimited); (got.Choices > 0) != needs {
			t.Errorf("%d clauses: %d choices", count, got.Choices)
		}
	}
}

func TestBudgetStopsTheProcedure(t *testing.T) {
	if _, err := Solve(testkit.Formula(0, unsatkit.Pigeonhole(12)...), Ffis, budget.New(t.Context(), 100_000)); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
}
