// Package base is what the families of kinds share: the meter, the view through which
// a rule reads clauses, assignments, and lemmas. Nothing here or in a family searches.
// A rule only confirms what its arguments spell out, and its comment gives the fact
// that makes it sound.
package base

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// A View is what the rules of one checker share: the clauses that earlier rules
// have left, and the assignment that they have made.
type View struct {
	Formula *cnf.Formula
	Meter   *Meter
	removed []bool
	left    int
	Values  Assignment

	index       *cnf.Occurrences // nil until it is needed
	freeReading int64            // how many more numbers may be read at no charge
}

// Has reports whether the clause is left. Any number may be asked about.
func (v *View) Has(id cnf.ClauseID) bool { return v.Formula.HasClause(id) && !v.removed[id] }

// NotInQuestion is the fault of naming a clause that is not left.
func NotInQuestion(id cnf.ClauseID) error {
	return fmt.Errorf("clause %d is not among the clauses in question", id)
}

// Remove takes a clause out of question.
func (v *View) Remove(id cnf.ClauseID) {
	if v.Has(id) {
		v.removed[id] = true
		v.left--
	}
}

// ClauseSet checks a list of distinct clauses that are left.
func (v *View) ClauseSet(ids []cnf.ClauseID) ([]bool, error) {
	listed := make([]bool, len(v.removed))
	for _, id := range ids {
		if !v.Has(id) {
			return nil, NotInQuestion(id)
		}
		if listed[id] {
			return nil, fmt.Errorf("clause %d is listed twice", id)
		}
		listed[id] = true
	}
	return listed, nil
}

// CoversClauses checks that the items name each clause left exactly once.
func CoversClauses[T any](v *View, items []T, clauseOf func(T) cnf.ClauseID) error {
	ids := make([]cnf.ClauseID, len(items))
	for index, item := range items {
		ids[index] = clauseOf(item)
	}
	if _, err := v.ClauseSet(ids); err != nil {
		return err
	}
	if len(ids) != v.left {
		return fmt.Errorf("only %d of the %d clauses in question are listed", len(ids), v.left)
	}
	return nil
}

// VariableSet checks a list of distinct variables.
func (v *View) VariableSet(variables []cnf.Variable) ([]bool, error) {
	listed := make([]bool, v.Formula.Variables()+1)
	for _, variable := range variables {
		if variable < 1 || int(variable) >= len(listed) || listed[variable] {
			return nil, fmt.Errorf("%d is not a variable of the formula, or is listed twice", variable)
		}
		listed[variable] = true
	}
	return listed, nil
}

// Left returns the number of clauses that are left.
func (v *View) Left() int { return v.left }
