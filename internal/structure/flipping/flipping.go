// Package flipping holds the state of every local search and model rotation: a total
// assignment that counts each clause's true literals as its variables are flipped.
package flipping

import "github.com/satcert/satcert/proofs/cnf"

// A State is an assignment to a formula. Callers read Values and Supports, and leave
// changing them to Flip.
type State struct {
	// Values is by variable.
	Values []bool
	// Supports is by clause: how many of its literals are true.
	Supports []int32
	// Broken lists the clauses that flips have made false. They stay when they are mended,
	// until the caller takes them off.
	Broken []cnf.ClauseID
	// Visits counts the clauses looked at, for the caller to charge and reset.
	Visits int

	occurrences *cnf.Occurrences
}

// New starts from the assignment in which these literals are true, and other variables false.
func New(formula *cnf.Formula, literals []cnf.Literal) State {
	s := State{Values: make([]bool, formula.Variables()+1), Supports: make([]int32, formula.Clauses()+1), occurrences: formula.Occurrences()}
	for _, l := range literals {
		s.Values[l.Variable()] = l > 0
	}
	for v := cnf.Variable(1); int(v) <= formula.Variables(); v++ {
		for _, id := range s.occurrences.Of(s.TrueLiteral(v)) {
			s.Supports[id]++
		}
	}
	return s
}

// TrueLiteral returns the variable's literal that is true.
func (s *State) TrueLiteral(v cnf.Variable) cnf.Literal { return v.Literal(s.Values[v]) }

// IsTrue reports whether the literal is true.
func (s *State) IsTrue(l cnf.Literal) bool { return s.Values[l.Variable()] == (l > 0) }

// Flip gives a variable its other value.
func (s *State) Flip(v cnf.Variable) {
	old := s.TrueLiteral(v)
	s.Values[v] = !s.Values[v]
	gaining, losing := s.occurrences.Of(-old), s.occurrences.Of(old)
	s.Visits += len(gaining) + len(losing)
	for _, id := range gaining {
		s.Supports[id]++
	}
	for _, id := range losing {
		s.Supports[id]--
		if s.Supports[id] == 0 {
			s.Broken = append(s.Broken, id)
		}
	}
}

// Harm returns how many clauses would become false if a false literal became true.
func (s *State) Harm(l cnf.Literal) (broken int) {
	losing := s.occurrences.Of(-l)
	s.Visits += len(losing)
	for _, id := range losing {
		if s.Supports[id] == 1 {
			broken++
		}
	}
	return broken
}

// LeastHarmful returns the first of these false literals with the least Harm, or 0 if there is none.
func (s *State) LeastHarmful(literals []cnf.Literal) (best cnf.Literal) {
	least := len(s.Supports)
	for _, l := range literals {
		if harm := s.Harm(l); harm < least {
			best, least = l, harm
		}
	}
	return best
}
