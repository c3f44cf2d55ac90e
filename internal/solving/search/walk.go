package search

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/structure/flipping"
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
	flipping.State
	formula *cnf.Formula
	core    *learning.Core
	waiting []cnf.ClauseID // the false clauses, once each, and some that have been mended since
	waits   []bool         // by clause
	weights []uint64
	random  *rand.PCG
}

// tryWalk looks for a model that extends the trail, starting from the saved phases. It
// changes them only if it finds one, which the search then reaches without a conflict.
func (s *Solver) tryWalk() {
	core := &s.core
	allowance := (core.Spent - s.schedule.spentAtWalk) / walkShare
	if allowance < 4*int64(s.formula.Size()+core.Variables()) {
		return
	}
	w := s.newWalk()
	for start := core.Spent; core.Spent-start < allowance && core.Charge(0) == nil; {
		if len(w.waiting) == 0 {
			for v := cnf.Variable(1); int(v) <= core.Variables(); v++ {
				core.Phases[v] = learning.Pack(w.TrueLiteral(v))
			}
			break
		}
		w.step()
		core.Tick(w.Visits)
		w.Visits = 0
	}
	s.schedule.spentAtWalk = core.Spent
}

func (s *Solver) newWalk() *walk {
	// The trail comes last, where it overrules a phase that was set against it.
	start := learning.AppendUnpacked(nil, slices.Concat(s.core.Phases[1:], s.core.Assigned))
	w := &walk{
		State: flipping.New(s.formula, start), formula: s.formula, core: &s.core,
		waits: make([]bool, s.formula.Clauses()+1), random: rand.NewPCG(uint64(s.core.Spent), 0),
	}
	w.Visits = s.formula.Size() + s.core.Variables()
	for id := range s.formula.All() {
		w.noteIfBroken(id)
	}
	return w
}

func (w *walk) noteIfBroken(id cnf.ClauseID) {
	if w.Supports[id] == 0 && !w.waits[id] {
		w.waits[id], w.waiting = true, append(w.waiting, id)
	}
}

// step takes a waiting clause at random, and mends it if it is still false.
func (w *walk) step() {
	at, last := w.random.Uint64()%uint64(len(w.waiting)), len(w.waiting)-1
	id := w.waiting[at]
	w.waits[id], w.waiting[at], w.waiting = false, w.waiting[last], w.waiting[:last]
	w.Visits += 8
	if w.Supports[id] > 0 {
		return
	}
	w.Broken = w.Broken[:0]
	w.Flip(w.pick(w.formula.Clause(id)).Variable())
	for _, id := range w.Broken {
		w.noteIfBroken(id)
	}
}

// pick draws a literal that the trail leaves open. There is one, as the trail has no conflict.
func (w *walk) pick(clause []cnf.Literal) cnf.Literal {
	total := uint64(0)
	w.weights = w.weights[:0]
	for _, l := range clause {
		if w.core.Truth[learning.Pack(l)] == 0 {
			total += w.weigh(l)
		}
		w.weights = append(w.weights, total)
	}
	at, _ := slices.BinarySearch(w.weights, 1+w.random.Uint64()%total)
	return clause[at]
}

func (w *walk) weigh(l cnf.Literal) uint64 {
	weight := uint64(heaviestFlip)
	w.Visits += 4
	for range w.Harm(l) {
		weight = weight * flipNumerator / flipDenominator
	}
	return max(weight, 1)
}
