package search

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// A walk gets one step for so many that the search has taken since the last.
	walkShare = 8
	// A flip that breaks one more clause is 2/5 as likely.
	heaviestFlip, flipNumerator, flipDenominator = 1 << 20, 2, 5
)

// A walk is a local search in the manner of Balint and Schöning's probSAT. It finds
// models of formulas with little structure long before clause learning does.
type walk struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	fixed       []int8 // the solver's values
	signs       []uint8
	supports    []int32 // by clause: its true literals
	broken      []cnf.ClauseID
	listed      []bool // broken also holds clauses that have been mended since
	weights     []uint64
	random      *rand.PCG
	steps       int64
}

// tryWalk looks for a model that extends the trail, starting from the saved phases. It
// changes them only if it finds one, which the search then reaches without a conflict.
func (s *Solver) tryWalk() {
	allowance := (s.spent - s.schedule.spentAtWalk) / walkShare
	if allowance < 4*int64(s.formula.Size()+s.variables()) {
		return
	}
	w := s.newWalk()
	for start := s.spent; s.spent-start < allowance && s.charge() == nil; s.ticks, w.steps = w.steps, 0 {
		if len(w.broken) == 0 {
			copy(s.phases, w.signs)
			break
		}
		w.step()
	}
	s.schedule.spentAtWalk = s.spent
}

func (s *Solver) newWalk() *walk {
	w := &walk{
		formula: s.formula, occurrences: s.formula.Occurrences(), fixed: s.values, signs: slices.Clone(s.phases),
		supports: make([]int32, s.formula.Clauses()+1), listed: make([]bool, s.formula.Clauses()+1),
		random: rand.NewPCG(uint64(s.spent), 0), steps: int64(s.formula.Size() + s.variables()),
	}
	for _, l := range s.assigned {
		w.signs[l.variable()] = l.sign()
	}
	for id, clause := range s.formula.All() {
		for _, l := range clause {
			if w.signs[l.Variable()] == pack(l).sign() {
				w.supports[id]++
			}
		}
		w.noteIfBroken(id)
	}
	return w
}

func (w *walk) noteIfBroken(id cnf.ClauseID) {
	if w.supports[id] == 0 && !w.listed[id] {
		w.listed[id], w.broken = true, append(w.broken, id)
	}
}

// step takes a listed clause at random, and mends it if it is still broken.
func (w *walk) step() {
	at, last := w.random.Uint64()%uint64(len(w.broken)), len(w.broken)-1
	id := w.broken[at]
	w.listed[id], w.broken[at], w.broken = false, w.broken[last], w.broken[:last]
	w.steps += 8
	if w.supports[id] > 0 {
		return
	}
	l := w.pick(w.formula.Clause(id))
	w.signs[l.Variable()] ^= 1
	gaining, losing := w.occurrences.Of(l), w.occurrences.Of(-l)
	w.steps += int64(len(gaining) + len(losing))
	for _, id := range gaining {
		w.supports[id]++
	}
	for _, id := range losing {
		w.supports[id]--
		w.noteIfBroken(id)
	}
}

// pick draws a literal that is not fixed. There is one, as the trail has no conflict.
func (w *walk) pick(clause []cnf.Literal) cnf.Literal {
	total := uint64(0)
	w.weights = w.weights[:0]
	for _, l := range clause {
		if w.fixed[pack(l)] == 0 {
			total += w.weigh(l)
		}
		w.weights = append(w.weights, total)
	}
	at, _ := slices.BinarySearch(w.weights, 1+w.random.Uint64()%total)
	return clause[at]
}

func (w *walk) weigh(l cnf.Literal) uint64 {
	losing, weight := w.occurrences.Of(-l), uint64(heaviestFlip)
	w.steps += int64(4 + len(losing))
	for _, id := range losing {
		if w.supports[id] == 1 {
			weight = weight * flipNumerator / flipDenominator
		}
	}
	return max(weight, 1)
}
