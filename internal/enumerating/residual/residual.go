// Package residual keeps the residual formula: what the current partial assignment leaves of the clauses.
package residual

import (
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/cnf"
)

// A State does unit propagation with counters, which unlike watched literals also
// say at once which clauses are satisfied.
type State struct {
	Walk        *tree.Walk
	Formula     *cnf.Formula
	Occurrences *cnf.Occurrences
	counts      []counts
	Unsatisfied int
	Trail       []cnf.Literal
	units       []cnf.ClauseID // clauses that came down to one literal or none
}

type counts struct{ isTrue, notFalse int32 }

// New returns the state for a formula none of whose variables is assigned.
func New(walk *tree.Walk, formula *cnf.Formula) State {
	s := State{Walk: walk, Formula: formula, Occurrences: formula.Occurrences(), counts: make([]counts, formula.Clauses()+1)}
	for id, clause := range formula.All() {
		s.Unsatisfied++
		s.counts[id].notFalse = int32(len(clause))
		if len(clause) <= 1 {
			s.units = append(s.units, id)
		}
	}
	return s
}

// IsSatisfied reports whether the clause has a true literal.
func (s *State) IsSatisfied(id cnf.ClauseID) bool { return s.counts[id].isTrue > 0 }

// Length returns how many literals of an unsatisfied clause are unassigned.
func (s *State) Length(id cnf.ClauseID) int { return int(s.counts[id].notFalse) }

// Assign counts a literal that the walk has made true.
func (s *State) Assign(l cnf.Literal) {
	s.Trail = append(s.Trail, l)
	counts, newly := s.counts, int32(0)
	for _, id := range s.Occurrences.Of(l) {
		newly -= (counts[id].isTrue - 1) >> 31
		counts[id].isTrue++
	}
	s.Unsatisfied -= int(newly)
	for _, id := range s.Occurrences.Of(-l) {
		c := &counts[id]
		c.notFalse--
		if c.notFalse+c.isTrue<<1 <= 1 {
			s.units = append(s.units, id)
		}
	}
}

// Undo shortens the trail to that length.
func (s *State) Undo(length int) {
	counts, newly := s.counts, int32(0)
	for _, l := range s.Trail[length:] {
		for _, id := range s.Occurrences.Of(l) {
			counts[id].isTrue--
			newly -= (counts[id].isTrue - 1) >> 31
		}
		for _, id := range s.Occurrences.Of(-l) {
			counts[id].notFalse++
		}
	}
	s.Trail, s.units, s.Unsatisfied = s.Trail[:length], s.units[:0], s.Unsatisfied+int(newly)
}

// Propagate forces each unit, and returns a clause that became false, or 0.
func (s *State) Propagate() cnf.ClauseID {
	for next := 0; next < len(s.units); next++ {
		id := s.units[next]
		if s.IsSatisfied(id) {
			continue
		}
		if s.counts[id].notFalse == 0 {
			return id
		}
		l := s.OpenLiteral(id)
		s.Walk.Force(l, id)
		s.Assign(l)
	}
	s.units = s.units[:0]
	return 0
}

// OpenLiteral returns the first literal of the clause that is not false, or 0.
func (s *State) OpenLiteral(id cnf.ClauseID) cnf.Literal {
	for _, l := range s.Formula.Clause(id) {
		if !s.Walk.IsTrue(-l) {
			return l
		}
	}
	return 0
}

// LiveLiteral returns a literal of the variable that is in an unsatisfied clause, or 0.
func (s *State) LiveLiteral(variable cnf.Variable) cnf.Literal {
	if s.Unsatisfied == 0 {
		return 0
	}
	for _, l := range [...]cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		for _, id := range s.Occurrences.Of(l) {
			if !s.IsSatisfied(id) {
				return l
			}
		}
	}
	return 0
}

// Rest returns what the assignment leaves of the formula.
func (s *State) Rest() *cnf.Formula {
	return s.Formula.Derive(
		func(id cnf.ClauseID) bool { return !s.IsSatisfied(id) },
		func(l cnf.Literal) bool { return !s.Walk.IsTrue(-l) })
}
