package search

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/strict"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// circuit returns AND gates over a few inputs, many of them twice, and some clauses on top.
func circuit(random *rand.Rand, variables, constraints int) *cnf.Formula {
	below := func(v int) cnf.Literal { return cnf.Variable(1 + random.IntN(v-1)).Literal(random.IntN(2) == 0) }
	var clauses [][]cnf.Literal
	var inputs []cnf.Literal
	for v := 3 + variables/4; v <= variables; v++ {
		if inputs == nil || random.IntN(3) > 0 {
			inputs = []cnf.Literal{below(v), below(v), below(v)}[random.IntN(3):]
		}
		output := cnf.Variable(v).Literal(random.IntN(2) == 0)
		long := []cnf.Literal{output}
		for _, input := range inputs {
			clauses, long = append(clauses, []cnf.Literal{-output, input}), append(long, -input)
		}
		clauses = append(clauses, long)
	}
	for range constraints {
		clauses = append(clauses, []cnf.Literal{below(variables + 1), below(variables + 1), below(variables + 1)})
	}
	return testkit.Formula(variables, clauses...)
}

// mixed returns formulas of several kinds in turn.
func mixed(random *rand.Rand, round, mostVariables int) *cnf.Formula {
	variables := 1 + random.IntN(mostVariables)
	switch round % 4 {
	case 0:
		return testkit.Random(uint64(round), mostVariables)
	case 1:
		return strict.RandomFormula(random, variables, 4*variables, 3, 3)
	case 2:
		return strict.RandomFormula(random, variables, 3*variables, 2, 4)
	}
	return circuit(random, variables, random.IntN(2*variables))
}

func TestInprocessingKeepsEveryAnswerProved(t *testing.T) {
	t.Cleanup(ForceInprocessing())
	random := rand.New(rand.NewPCG(7, 7))
	eliminated, restored := 0, 0
	for round := range 600 {
		formula := mixed(random, round, 70)
		solver := inspect(t, random, formula, 12, 7).solver
		eliminated += solver.eliminated.count
		restored += len(solver.eliminated.removals) - solver.eliminated.count
	}
	if eliminated < 1000 || restored < 1000 {
		t.Errorf("%d variables stayed eliminated, and %d came back", eliminated, restored)
	}
}

func TestAddedClausesMayHoldEliminatedVariables(t *testing.T) {
	t.Cleanup(ForceInprocessing())
	random := rand.New(rand.NewPCG(8, 8))
	for round := range 600 {
		formula := mixed(random, round, 9)
		models, solver := testkit.Models(formula), NewGrowing(formula, unlimited(t))
		for satisfiable := true; satisfiable; {
			var err error
			if satisfiable, err = solver.Solve(nil); err != nil || satisfiable != (len(models) > 0) {
				t.Fatalf("round %d: got %v, %v with %d models left", round, satisfiable, err, len(models))
			}
			if !satisfiable {
				break
			}
			found := solver.Model(formula.Variables())
			if !slices.ContainsFunc(models, func(model []cnf.Literal) bool { return slices.Equal(model, found) }) {
				t.Fatalf("round %d: %v is no model", round, found)
			}
			var clause []cnf.Literal
			for _, place := range random.Perm(len(found))[:min(len(found), 1+random.IntN(4))] {
				clause = append(clause, -found[place])
			}
			if len(clause) == 1 {
				solver.Assert(clause[0])
			} else {
				solver.Add(clause)
			}
			added := testkit.Formula(formula.Variables(), clause)
			models = slices.DeleteFunc(models, func(model []cnf.Literal) bool { return !testkit.Satisfies(added, model) })
		}
	}
}

func TestAnInprocessedSearchEndsInACertificateOrAtItsBudget(t *testing.T) {
	t.Cleanup(ForceInprocessing())
	random := rand.New(rand.NewPCG(9, 9))
	outcomes := map[certificate.Status]int{}
	for round := range 1000 {
		formula := mixed(random, round, 60)
		model, lemmas, err := Decide(formula, budget.New(t.Context(), 1000<<random.IntN(12)))
		solution := &certificate.Solution{Header: certificate.NewHeader(certificate.KindSolution, formula), Model: model, Refutation: lemmas}
		switch {
		case model != nil:
			solution.Status = certificate.StatusSatisfiable
		case lemmas != nil:
			solution.Status = certificate.StatusUnsatisfiable
		}
		outcomes[solution.Status]++
		if errors.Is(err, budget.ErrExhausted) {
			continue
		}
		if err := errors.Join(err, proofs.Check(t.Context(), formula, solution)); err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
	}
	if len(outcomes) != 3 {
		t.Errorf("the outcomes are %v", outcomes)
	}
}

func TestAnEliminatedVariableKeepsItsPhaseIfItCan(t *testing.T) {
	t.Cleanup(ForceInprocessing())
	formula := testkit.Formula(3, []cnf.Literal{1, 2, 3})
	sink := newStrictSink(t, formula)
	solver := New(formula, sink, unlimited(t))
	for _, l := range []cnf.Literal{1, 2, 3, -3, -1} {
		solver.SetPhase(l)
		if !sink.solve(solver, nil) || !solver.Value(l) {
			t.Errorf("%d is not true", l)
		}
	}
	if !slices.Contains(solver.eliminated.roles, preprocessing.Eliminated) {
		t.Error("no variable is eliminated")
	}
}

func TestEasyCallsDoNotInprocess(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 10))
	solver := inspect(t, random, circuit(random, 100, 30), 200, 101).solver
	if solver.isHard() || solver.inprocessing != (inprocessing{}) {
		t.Errorf("after %d conflicts: %+v", solver.schedule.allConflicts, solver.inprocessing)
	}
}
