// Package tracker evaluates a formula under one assignment after another. Each
// costs only the clauses of the variables that changed, and the models in a
// solver's list differ in few.
package tracker

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Tracker holds a partial assignment and what it satisfies.
type Tracker struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	literals    []cnf.Literal
	values      []cnf.Literal // by variable: its true literal, or 0
	trueCounts  []int32       // by clause
	unsatisfied int
}

// New returns a tracker with nothing assigned.
func New(formula *cnf.Formula) *Tracker {
	t := &Tracker{
		formula: formula, occurrences: formula.Occurrences(),
		values: make([]cnf.Literal, formula.Variables()+1), trueCounts: make([]int32, formula.Clauses()+1),
	}
	for range formula.All() {
		t.unsatisfied++
	}
	return t
}

// Move changes to the assignment, which is given twice: as its literals, and by
// variable as the true literal or 0. The cost does not depend on the open variables.
func (t *Tracker) Move(literals, values []cnf.Literal) {
	if len(literals) < len(values)-1 {
		for _, old := range t.literals {
			if values[old.Variable()] == 0 {
				t.set(old.Variable(), 0)
			}
		}
	}
	for _, l := range literals {
		if t.values[l.Variable()] != l {
			t.set(l.Variable(), l)
		}
	}
	t.literals = append(t.literals[:0], literals...)
}

func (t *Tracker) set(variable cnf.Variable, l cnf.Literal) {
	if old := t.values[variable]; old != 0 {
		for _, id := range t.occurrences.Of(old) {
			t.trueCounts[id]--
			if t.trueCounts[id] == 0 {
				t.unsatisfied++
			}
		}
	}
	t.values[variable] = l
	if l != 0 {
		for _, id := range t.occurrences.Of(l) {
			t.trueCounts[id]++
			if t.trueCounts[id] == 1 {
				t.unsatisfied--
			}
		}
	}
}

// SatisfiesAll reports whether every clause has a true literal.
func (t *Tracker) SatisfiesAll() bool { return t.unsatisfied == 0 }

// Satisfies reports whether the clause has a true literal.
func (t *Tracker) Satisfies(id cnf.ClauseID) bool { return t.trueCounts[id] > 0 }

// IsOpen reports whether the literal is unassigned.
func (t *Tracker) IsOpen(l cnf.Literal) bool { return t.values[l.Variable()] == 0 }

// Unsatisfied returns the first clause that has no true literal, and no open one
// that spares it. It returns 0 if there is none.
func (t *Tracker) Unsatisfied(spares func(cnf.Literal) bool) cnf.ClauseID {
	for id, clause := range t.formula.All() {
		if !t.Satisfies(id) && !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return t.IsOpen(l) && spares(l) }) {
			return id
		}
	}
	return 0
}
