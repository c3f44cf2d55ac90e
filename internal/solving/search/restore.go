package search

import (
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/cnf"
)

// eliminated holds the variables that the search does without, and the clauses that went
// with each. Those clauses have only variables that are searched or were eliminated later.
// The slices are nil until the first elimination.
type eliminated struct {
	count    int
	roles    []preprocessing.Role // by variable
	removals []removal            // in order
	places   []int32              // by variable: that of its removal
	ids      []cnf.ClauseID
	literals []learning.Literal // each clause is followed by a 0
	truth    []int8             // by literal: the latest model
}

// A removal is a variable and its clauses.
type removal struct {
	variable cnf.Variable
	firstID  int32 // a place in ids
	from, to int32 // places in literals
}

func (e *eliminated) prepare(variables int) {
	if e.roles == nil {
		e.roles = slices.Repeat([]preprocessing.Role{preprocessing.Hidden}, variables+1)
		e.places = make([]int32, variables+1)
	}
}

func (e *eliminated) has(v cnf.Variable) bool {
	return e.count > 0 && e.roles[v] == preprocessing.Eliminated
}

func (e *eliminated) push(v cnf.Variable, clauses iter.Seq2[cnf.ClauseID, []cnf.Literal]) {
	r := removal{variable: v, firstID: int32(len(e.ids)), from: int32(len(e.literals))}
	for id, literals := range clauses {
		e.ids, e.literals = append(e.ids, id), append(learning.AppendPacked(e.literals, literals), 0)
	}
	r.to = int32(len(e.literals))
	e.places[v], e.removals = int32(len(e.removals)), append(e.removals, r)
	e.count++
}

// extendModel gives values to the eliminated variables, from the last to the first. Each
// keeps its phase unless a clause needs the other value. No two clauses can need opposite
// values, since their resolvent is true.
func (s *Solver) extendModel() {
	e := &s.eliminated
	if e.count == 0 {
		return
	}
	truth := append(e.truth[:0], s.core.Truth...)
	for _, r := range slices.Backward(e.removals) {
		if !e.has(r.variable) {
			continue
		}
		phase := s.core.Phases[r.variable]
		truth[phase], truth[phase.Negated()] = 1, -1
		if !areAllTrue(e.literals[r.from:r.to], truth) {
			truth[phase], truth[phase.Negated()] = -1, 1
		}
	}
	e.truth = truth
	s.core.Tick(len(e.literals) / 2)
}

// areAllTrue reports whether each of these clauses, which end in 0, has a true literal.
func areAllTrue(clauses []learning.Literal, truth []int8) bool {
	best := int8(-1)
	for _, l := range clauses {
		if l != 0 {
			best = max(best, truth[l])
		} else if best < 0 {
			return false
		} else {
			best = -1
		}
	}
	return true
}

// restore brings back the eliminated variables among these literals, with their clauses and
// so with the variables of those. They are never eliminated again.
func (s *Solver) restore(literals []cnf.Literal) {
	e := &s.eliminated
	if e.count == 0 {
		return
	}
	var waiting []cnf.Variable
	need := func(v cnf.Variable) {
		if e.has(v) {
			e.roles[v], waiting = preprocessing.Pinned, append(waiting, v)
		}
	}
	for _, l := range literals {
		need(l.Variable())
	}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		s.backtrack(0)
		r := e.removals[e.places[waiting[0]]]
		ids, start := e.ids[r.firstID:], r.from
		for at := r.from; at < r.to; at++ {
			if l := e.literals[at]; l != 0 {
				need(l.Variable())
				continue
			}
			s.core.AddForGood(ids[0], e.literals[start:at])
			ids, start = ids[1:], at+1
		}
		s.core.Tick(4 * int(r.to-r.from))
		s.queue.insert(r.variable)
		e.count--
	}
}
