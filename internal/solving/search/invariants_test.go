package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/internal/testkit/strict"
	"github.com/satcert/satcert/proofs/cnf"
)

// checkAtConflict checks the invariants of the package's comment that hold within a call.
func (s *Solver) checkAtConflict() error {
	return errors.Join(strict.Invariants(&s.core, 2), s.checkAssumptions(), s.checkOrder(), s.checkElimination())
}

func (s *Solver) checkBetweenCalls() error {
	if s.refuted {
		return s.checkAtConflict()
	}
	return errors.Join(s.checkAtConflict(), s.checkPropagation())
}

func (s *Solver) checkAssumptions() error {
	for index, l := range s.assumed[:min(len(s.assumed), s.core.Level())] {
		if !s.Value(l) || s.core.LevelOf(learning.Pack(l)) > index+1 {
			return fmt.Errorf("assumptions: %d is not true at its level", l)
		}
	}
	return nil
}

func (s *Solver) checkOrder() error {
	for v := cnf.Variable(1); int(v) <= s.core.Variables(); v++ {
		isReached := s.queue.stamps[v] <= s.queue.stamps[s.queue.cursor]
		if s.schedule.stable {
			isReached = s.scores.Has(v)
		}
		if s.core.Truth[learning.Positive(v)] == 0 && !isReached && !s.eliminated.has(v) {
			return fmt.Errorf("order: variable %d would never be decided", v)
		}
	}
	return nil
}

func (s *Solver) checkElimination() error {
	isEliminated := func(l learning.Literal) bool { return s.eliminated.has(l.Variable()) }
	for id, literals := range s.core.All() {
		if slices.ContainsFunc(literals, isEliminated) {
			return fmt.Errorf("elimination: clause %d has a variable that has gone", id)
		}
	}
	if slices.ContainsFunc(learning.AppendPacked(slices.Clone(s.core.Assigned), s.assumed), isEliminated) {
		return errors.New("elimination: a variable that has gone is assigned or assumed")
	}
	return nil
}

func (s *Solver) checkPropagation() error {
	isTrue := func(l learning.Literal) bool { return s.core.Truth[l] > 0 }
	isFalse := func(l learning.Literal) bool { return s.core.Truth[l] < 0 }
	for clause := range s.core.References() {
		literals := s.core.Literals(clause)
		watched := literals[:min(2, len(literals))]
		if s.core.Propagated == len(s.core.Assigned) && slices.ContainsFunc(watched, isFalse) && !slices.ContainsFunc(literals, isTrue) {
			return fmt.Errorf("propagation: clause %d was passed over", s.core.ID(clause))
		}
	}
	return nil
}

// isEliminating reports whether the clauses are with package preprocessing, so that the core's are out of date.
func (s *Solver) isEliminating() bool {
	return s.isHard() && s.core.Level() == 0 && s.eliminationIsDue()
}

// An inspector looks into the solver at every so many lemmas.
type inspector struct {
	*strictSink
	solver   *Solver
	every    int
	inStable int
}

func (i *inspector) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	if i.strictSink.Lemma(id, literals, hints); i.Lemmas%i.every != 0 {
		return
	}
	if i.solver.isEliminating() {
		return
	}
	if err := i.solver.checkAtConflict(); err != nil {
		i.t.Fatal(err)
	}
	if i.solver.schedule.stable {
		i.inStable++
	}
}

func inspect(t *testing.T, random *rand.Rand, formula *cnf.Formula, calls, every int) *inspector {
	i := &inspector{strictSink: newStrictSink(t, formula), every: every}
	i.solver = New(formula, i, unlimited(t))
	var assumptions []cnf.Literal
	for range calls {
		i.solve(i.solver, assumptions)
		if err := i.solver.checkBetweenCalls(); err != nil {
			t.Fatal(err)
		}
		assumptions = wander(random, assumptions, formula.Variables(), 12)
	}
	return i
}

func TestInvariantsHold(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for round := range 200 {
		variables := 1 + random.IntN(30)
		inspect(t, random, strict.RandomFormula(random, variables, random.IntN(5*variables), round%4, 4), 20, 1)
	}
	hard := inspect(t, random, strict.RandomFormula(random, 200, 860, 3, 3), 5, 101)
	if hard.inStable == 0 || hard.Lemmas-len(hard.solver.core.Learnt) < leastRoom {
		t.Errorf("%d lemmas reached no stable mode or no reduction", hard.Lemmas)
	}
}

func TestEachBrokenInvariantIsNoticed(t *testing.T) {
	formula, _ := cnf.New(3, [][]cnf.Literal{{-1, 2}, {-1, -2, 3}})
	for invariant, spoil := range map[string]func(*Solver){
		"assumptions": func(s *Solver) { s.assumed[0] = -1 },
		"order":       func(s *Solver) { s.backtrack(0); s.queue.cursor = 3 },
		"elimination": func(s *Solver) {
			s.eliminated.prepare(3)
			s.eliminated.roles[2], s.eliminated.count = preprocessing.Eliminated, 1
		},
		"propagation": func(s *Solver) {
			s.core.Watch(s.core.Append(9, []learning.Literal{learning.Pack(-1), learning.Pack(-3)}))
		},
	} {
		solver := New(formula, nil, unlimited(t))
		if _, err := solver.Solve([]cnf.Literal{1}); err != nil {
			t.Fatal(err)
		}
		spoil(solver)
		if err := solver.checkBetweenCalls(); err == nil || !strings.Contains(err.Error(), invariant+":") {
			t.Errorf("%s: got %v", invariant, err)
		}
	}
}
