package search

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/structure/flipping"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// A local search gets one step for so many that the search has taken since the last.
	localSearchShare = 16
	// A flip that breaks one more clause is 2/5 as likely.
	heaviestFlip, flipNumerator, flipDenominator = 1 << 20, 2, 5
)

// A localSearch is in the manner of Balint and Schöning's probSAT. It finds
// models of formulas with little structure long before clause learning does.
type localSearch struct {
	flipping.State
	formula *cnf.Formula
	core    *learning.Core
	waiting []cnf.ClauseID // the false clauses, once each, and some that have been mended since
	waits   []bool         // by clause
	weights []uint64
	random  *rand.PCG
}

// tryLocalSearch looks for a model that extends the trail, starting from the saved phases. It
// changes them only if it finds one, which the search then reaches without a conflict.
func (s *Solver) tryLocalSearch() {
	core := &s.core
	allowance := (core.Spent - s.schedule.spentAtLocalSearch) / localSearchShare
	if allowance < 4*int64(s.formula.Size()+core.Variables()) {
		return
	}
	ls := s.newLocalSearch()
	for start := core.Spent; core.Spent-start < allowance && core.Charge(0) == nil; {
		if len(ls.waiting) == 0 {
			for v := cnf.Variable(1); int(v) <= core.Variables(); v++ {
				core.Phases[v] = learning.Pack(ls.TrueLiteral(v))
			}
			clear(s.phases.target.literals)
			break
		}
		ls.step()
		core.Tick(ls.Visits)
		ls.Visits = 0
	}
	s.schedule.spentAtLocalSearch = core.Spent
}

func (s *Solver) newLocalSearch() *localSearch {
	// The trail comes last, where it overrules a phase that was set against it.
	start := learning.AppendUnpacked(nil, slices.Concat(s.core.Phases[1:], s.core.Assigned))
	ls := &localSearch{
		State: flipping.New(s.formula, start), formula: s.formula, core: &s.core,
		waits: make([]bool, s.formula.Clauses()+1), random: rand.NewPCG(uint64(s.core.Spent), 0),
	}
	ls.Visits = s.formula.Size() + s.core.Variables()
	for id := range s.formula.All() {
		ls.noteIfBroken(id)
	}
	return ls
}

func (ls *localSearch) noteIfBroken(id cnf.ClauseID) {
	if ls.Supports[id] == 0 && !ls.waits[id] {
		ls.waits[id], ls.waiting = true, append(ls.waiting, id)
	}
}

// step takes a waiting clause at random, and mends it if it is still false.
func (ls *localSearch) step() {
	at, last := ls.random.Uint64()%uint64(len(ls.waiting)), len(ls.waiting)-1
	id := ls.waiting[at]
	ls.waits[id], ls.waiting[at], ls.waiting = false, ls.waiting[last], ls.waiting[:last]
	ls.Visits += 8
	if ls.Supports[id] > 0 {
		return
	}
	l := ls.pick(ls.formula.Clause(id))
	if l == 0 {
		ls.noteIfBroken(id)
		return
	}
	ls.Broken = ls.Broken[:0]
	ls.Flip(l.Variable())
	for _, id := range ls.Broken {
		ls.noteIfBroken(id)
	}
}

// pick draws a literal that the trail leaves open, or 0. The trail can make a clause false
// and have no conflict only if inprocessing has replaced that clause.
func (ls *localSearch) pick(clause []cnf.Literal) cnf.Literal {
	total := uint64(0)
	ls.weights = ls.weights[:0]
	for _, l := range clause {
		if ls.core.Truth[learning.Pack(l)] == 0 {
			total += ls.weigh(l)
		}
		ls.weights = append(ls.weights, total)
	}
	if total == 0 {
		return 0
	}
	at, _ := slices.BinarySearch(ls.weights, 1+ls.random.Uint64()%total)
	return clause[at]
}

func (ls *localSearch) weigh(l cnf.Literal) uint64 {
	weight := uint64(heaviestFlip)
	ls.Visits += 4
	for range ls.Harm(l) {
		weight = weight * flipNumerator / flipDenominator
	}
	return max(weight, 1)
}
