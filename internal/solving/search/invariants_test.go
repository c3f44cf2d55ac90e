package search

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// checkAtConflict checks the invariants of the package's comment that hold within a call.
func (s *Solver) checkAtConflict() error {
	return errors.Join(s.checkTrail(), s.checkReasons(), s.checkAssumptions(), s.checkWatches(), s.checkOrder())
}

func (s *Solver) checkBetweenCalls() error {
	if s.refuted {
		return s.checkAtConflict()
	}
	return errors.Join(s.checkAtConflict(), s.checkPropagation(), s.checkMarks())
}

func (s *Solver) liveClauses() (clauses []reference) {
	for at := reference(1); int(at) < len(s.arena); at += headerWords + reference(s.arena[at+sizeWord]) {
		clauses = append(clauses, at)
	}
	return clauses
}

func (s *Solver) checkTrail() error {
	values, level := make([]int8, len(s.values)), 0
	for place, l := range s.assigned {
		for level < s.level() && int(s.starts[level]) <= place {
			level++
		}
		if values[l] != 0 || int(s.origins[l.variable()].level) != level {
			return fmt.Errorf("trail: %d is there twice, or not at its level", l.unpack())
		}
		values[l], values[l.negated()] = 1, -1
	}
	if !slices.Equal(values, s.values) {
		return errors.New("trail: the values differ from it")
	}
	return nil
}

func (s *Solver) checkReasons() error {
	live, wasFalse := s.liveClauses(), make([]bool, len(s.values))
	for place, l := range s.assigned {
		from := s.origins[l.variable()]
		wasFalse[l.negated()] = true
		if from.level == 0 {
			continue
		}
		if opens := int(s.starts[from.level-1]) == place; opens != (from.reason == noClause) {
			return fmt.Errorf("reasons: %d is a decision with one, or is forced without", l.unpack())
		} else if opens {
			continue
		}
		if _, isLive := slices.BinarySearch(live, from.reason); !isLive {
			return fmt.Errorf("reasons: that of %d is gone", l.unpack())
		}
		left := slices.DeleteFunc(slices.Clone(s.literals(from.reason)), func(other literal) bool { return wasFalse[other] })
		if !slices.Equal(left, []literal{l}) {
			return fmt.Errorf("reasons: that of %d does not force it", l.unpack())
		}
	}
	return nil
}

func (s *Solver) checkAssumptions() error {
	for index, l := range s.assumed[:min(len(s.assumed), s.level())] {
		if !s.Value(l) || int(s.origins[l.Variable()].level) > index+1 {
			return fmt.Errorf("assumptions: %d is not true at its level", l)
		}
	}
	return nil
}

func (s *Solver) checkWatches() error {
	type entry struct {
		watched literal
		clause  reference
	}
	expected := map[entry]bool{}
	for _, clause := range s.liveClauses() {
		if literals := s.literals(clause); len(literals) >= 2 {
			expected[entry{literals[0], clause}], expected[entry{literals[1], clause}] = true, true
		}
	}
	for l, watches := range s.watches {
		for _, current := range watches {
			found := entry{literal(l), current.clause &^ binaryFlag}
			if !expected[found] {
				return fmt.Errorf("watches: %d has a stray one", found.watched.unpack())
			}
			delete(expected, found)
			literals := s.literals(found.clause)
			if !slices.Contains(literals, current.blocker) || (len(literals) == 2) != (current.clause != found.clause) {
				return fmt.Errorf("watches: clause %d has a wrong blocker or flag", s.id(found.clause))
			}
		}
	}
	if len(expected) > 0 {
		return fmt.Errorf("watches: %d are missing", len(expected))
	}
	return nil
}

func (s *Solver) checkOrder() error {
	for v := variable(1); int(v) <= s.variables(); v++ {
		isReached := s.queue.stamps[v] <= s.queue.stamps[s.queue.cursor]
		if s.schedule.stable {
			isReached = s.scores.places[v] != 0 && s.scores.heap[s.scores.places[v]-1] == v
		}
		if s.values[v.literal(0)] == 0 && !isReached {
			return fmt.Errorf("order: variable %d would never be decided", v)
		}
	}
	return nil
}

func (s *Solver) checkPropagation() error {
	isTrue := func(l literal) bool { return s.values[l] > 0 }
	isFalse := func(l literal) bool { return s.values[l] < 0 }
	for _, clause := range s.liveClauses() {
		literals := s.literals(clause)
		watched := literals[:min(2, len(literals))]
		if s.propagated == len(s.assigned) && slices.ContainsFunc(watched, isFalse) && !slices.ContainsFunc(literals, isTrue) {
			return fmt.Errorf("propagation: clause %d was passed over", s.id(clause))
		}
	}
	return nil
}

func (s *Solver) checkMarks() error {
	if slices.Max(s.marks) != 0 {
		return errors.New("marks: one is left")
	}
	return nil
}

// An inspector looks into the solver at every so many lemmas.
type inspector struct {
	*strictSink
	solver   *Solver
	every    int
	inStable int
}

func (i *inspector) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	if i.strictSink.Lemma(id, literals, hints); i.lemmas%i.every != 0 {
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
		inspect(t, random, randomFormula(random, variables, random.IntN(5*variables), round%4, 4), 20, 1)
	}
	hard := inspect(t, random, randomFormula(random, 200, 860, 3, 3), 5, 101)
	if hard.inStable == 0 || hard.lemmas-len(hard.solver.learnt) < leastRoom {
		t.Errorf("%d lemmas reached no stable mode or no reduction", hard.lemmas)
	}
}

func TestEachBrokenInvariantIsNoticed(t *testing.T) {
	formula, _ := cnf.New(3, [][]cnf.Literal{{-1, 2}, {-1, -2, 3}})
	for invariant, spoil := range map[string]func(*Solver){
		"trail":       func(s *Solver) { s.origins[3].level = 0 },
		"reasons":     func(s *Solver) { s.origins[2].reason = s.origins[3].reason },
		"assumptions": func(s *Solver) { s.assumed[0] = -1 },
		"watches":     func(s *Solver) { s.watches[pack(2)] = nil },
		"order":       func(s *Solver) { s.backtrack(0); s.queue.cursor = 3 },
		"propagation": func(s *Solver) { s.store(9, []literal{pack(-1), pack(-3)}, 0) },
		"marks":       func(s *Solver) { s.mark(1, seen) },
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
