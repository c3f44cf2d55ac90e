package base

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// An Assignment says for each literal, by its index, whether it is true.
type Assignment []bool

// NewAssignment starts with no literal true.
func NewAssignment(formula *cnf.Formula) Assignment {
	return make(Assignment, 2*formula.Variables()+1)
}

func (a Assignment) IsTrue(l cnf.Literal) bool  { return a[l.Index()] }
func (a Assignment) IsFalse(l cnf.Literal) bool { return a[(-l).Index()] }
func (a Assignment) Set(l cnf.Literal)          { a[l.Index()] = true }
func (a Assignment) Unset(l cnf.Literal)        { a[l.Index()] = false }

// SetAll makes literals of the formula true.
func (a Assignment) SetAll(literals []cnf.Literal) {
	for _, l := range literals {
		a.Set(l)
	}
}

// UnsetAll undoes SetAll.
func (a Assignment) UnsetAll(literals []cnf.Literal) {
	for _, l := range literals {
		a.Unset(l)
	}
}

// Open checks that a number from a certificate is a literal and is unassigned.
func (a Assignment) Open(l cnf.Literal) error {
	// As unsigned numbers, for an index may overflow an int of 32 bits.
	if l == 0 || uint(l.Index()) >= uint(len(a)) {
		return fmt.Errorf("%d is not a literal of the formula", l)
	}
	if a.IsTrue(l) || a.IsFalse(l) {
		return fmt.Errorf("variable %d is already assigned", l.Variable())
	}
	return nil
}

// Assign makes each of the literals true. No variable may come twice.
func (a Assignment) Assign(literals ...cnf.Literal) error {
	for _, l := range literals {
		if err := a.Open(l); err != nil {
			return err
		}
		a.Set(l)
	}
	return nil
}

// Falsifies checks that every literal of the clause but the spared one is false.
func (a Assignment) Falsifies(id cnf.ClauseID, clause []cnf.Literal, spared cnf.Literal) error {
	for _, l := range clause {
		if l != spared && !a.IsFalse(l) {
			return fmt.Errorf("literal %d of clause %d is not false", l, id)
		}
	}
	return nil
}
