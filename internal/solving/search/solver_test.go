package search

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/testkit/strict"
	"github.com/satcert/satcert/proofs/cnf"
)

// A strictSink checks the solver's answers as well as its lemmas.
type strictSink struct {
	*strict.Sink
	t       *testing.T
	formula *cnf.Formula
}

func newStrictSink(t *testing.T, formula *cnf.Formula) *strictSink {
	return &strictSink{strict.NewSink(t, formula), t, formula}
}

// solve checks the answer by its model or its failed clause, either of which proves it.
func (s *strictSink) solve(solver *Solver, assumptions []cnf.Literal) bool {
	satisfiable, err := solver.Solve(assumptions)
	if err != nil {
		s.t.Fatal(err)
	}
	if !satisfiable {
		id, literals := solver.Failed()
		clause, live := s.Live[id]
		if !live || !slices.Equal(slices.Sorted(slices.Values(clause)), slices.Sorted(slices.Values(literals))) {
			s.t.Fatalf("failed clause %d is %v, not %v", id, clause, literals)
		}
		if slices.ContainsFunc(literals, func(l cnf.Literal) bool { return !slices.Contains(assumptions, -l) }) {
			s.t.Fatalf("%v does not negate assumptions of %v", literals, assumptions)
		}
		return false
	}
	for v := cnf.Literal(1); int(v) <= s.formula.Variables(); v++ {
		if solver.Value(v) == solver.Value(-v) {
			s.t.Fatalf("variable %d has no single value", v)
		}
	}
	for id, clause := range s.formula.All() {
		if !slices.ContainsFunc(clause, solver.Value) {
			s.t.Fatalf("clause %d is false", id)
		}
	}
	if slices.ContainsFunc(assumptions, func(l cnf.Literal) bool { return !solver.Value(l) }) {
		s.t.Fatalf("one of the assumptions %v is false", assumptions)
	}
	return true
}

// wander changes the end of a list of assumptions, as an enumerator does.
func wander(random *rand.Rand, assumptions []cnf.Literal, variables, longest int) []cnf.Literal {
	assumptions = assumptions[:max(0, min(longest, len(assumptions))-random.IntN(5))]
	for range random.IntN(5) {
		if l := cnf.Variable(1 + random.IntN(variables)).Literal(random.IntN(2) == 0); !slices.Contains(assumptions, -l) {
			assumptions = append(assumptions, l)
		}
	}
	return assumptions
}

func unlimited(t testing.TB) *budget.Budget { return budget.New(t.Context(), budget.Unlimited) }

func TestEveryAnswerUnderAssumptionsIsProved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	answers := map[bool]int{}
	for round := range 1500 {
		variables := 1 + random.IntN(30)
		formula := strict.RandomFormula(random, variables, random.IntN(5*variables), round%4, 4)
		sink := newStrictSink(t, formula)
		solver := New(formula, sink, unlimited(t))
		var assumptions []cnf.Literal
		for range 40 {
			assumptions = wander(random, assumptions, variables, variables)
			answers[sink.solve(solver, assumptions)]++
		}
	}
	if answers[true] < 5000 || answers[false] < 5000 {
		t.Errorf("the answers are lopsided: %v", answers)
	}
}

func TestManyCallsKeepFewLemmas(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	formula := strict.RandomFormula(random, 150, 570, 3, 3)
	sink := newStrictSink(t, formula)
	solver := New(formula, sink, unlimited(t))
	solver.queue.stamps[solver.queue.front] = 1<<32 - 1000 // so that the stamps run out on the way
	var assumptions []cnf.Literal
	for range 6000 {
		assumptions = wander(random, assumptions, 150, 25)
		sink.solve(solver, assumptions)
	}
	if ids := int(sink.Largest) - formula.Clauses(); ids > 4*leastRoom || sink.Lemmas < 10*ids {
		t.Errorf("%d lemmas took %d IDs", sink.Lemmas, ids)
	}
}

func TestHardCallsChangeModes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	longest := int64(0)
	formula := strict.RandomFormula(random, 200, 880, 3, 3)
	sink := newStrictSink(t, formula)
	solver := New(formula, sink, unlimited(t))
	for _, assumptions := range [][]cnf.Literal{{1, 2}, {1, -2}, {-1}, {}} {
		sink.solve(solver, assumptions)
		longest = max(longest, solver.schedule.conflicts)
	}
	if longest < 2*easyConflicts {
		t.Errorf("the longest call had only %d conflicts", longest)
	}
}

func TestSetPhaseSteersTheNextModel(t *testing.T) {
	formula, _ := cnf.New(3, [][]cnf.Literal{{1, 2, 3}})
	sink := newStrictSink(t, formula)
	solver := New(formula, sink, unlimited(t))
	for _, l := range []cnf.Literal{1, 2, -1, -3} {
		solver.SetPhase(l)
		if !sink.solve(solver, nil) || !solver.Value(l) {
			t.Errorf("%d is not true", l)
		}
	}
}

func TestBudgetStopsTheSearch(t *testing.T) {
	formula := strict.RandomFormula(rand.New(rand.NewPCG(4, 4)), 400, 1750, 3, 3)
	if _, err := New(formula, nil, budget.New(t.Context(), 100_000)).Solve(nil); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
}

// Clause learning alone runs out of these steps.
func TestLocalSearchFindsModelsUnderAssumptions(t *testing.T) {
	formula := strict.RandomFormula(rand.New(rand.NewPCG(5, 5)), 1500, 5850, 3, 3)
	sink := newStrictSink(t, formula)
	solver := New(formula, sink, budget.New(t.Context(), 300_000_000))
	for _, assumptions := range [][]cnf.Literal{{1, -2, 3}, {1, 2}} {
		if !sink.solve(solver, assumptions) {
			t.Errorf("no model under %v", assumptions)
		}
	}
}
