package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// boundsEveryClause checks that no clause left has literals that weigh more than
// the bound between them.
func (v *View) boundsEveryClause(bound int, complaint string, weigh func(cnf.Literal) int) error {
	for id, clause := range v.Clauses() {
		if base.Weight(clause, weigh) > bound {
			return fmt.Errorf("clause %d %s", id, complaint)
		}
	}
	return nil
}

// HasShape confirms that every clause is within the shape's bound.
//
//satcert:keeps-status
func (v *View) HasShape(shape certificate.Shape) error {
	return v.boundsEveryClause(shape.AtMost, "does not have the class's shape", func(l cnf.Literal) int {
		return base.OneIf(shape.Counts(l))
	})
}

// BreaksShape confirms that the clause is over the shape's bound.
func (v *View) BreaksShape(id cnf.ClauseID, shape certificate.Shape) error {
	clause, err := v.Clause(id)
	if err != nil {
		return err
	}
	if base.CountLiterals(clause, shape.Counts) <= shape.AtMost {
		return fmt.Errorf("clause %d has the class's shape", id)
	}
	return nil
}

// IsBackdoor confirms that every clause has the shape once these variables are
// deleted. Then every assignment to them leaves a formula in the class.
func (v *View) IsBackdoor(backdoor []cnf.Variable, shape certificate.Shape) error {
	deleted, err := v.VariableSet(backdoor)
	if err != nil {
		return err
	}
	return v.boundsEveryClause(shape.AtMost, "does not have the class's shape without the backdoor", func(l cnf.Literal) int {
		return base.OneIf(shape.Counts(l) && !deleted[l.Variable()])
	})
}

// renaming returns the test for a literal that is positive after the flips.
func (v *View) renaming(flip []cnf.Variable) (func(cnf.Literal) bool, error) {
	flipped, err := v.VariableSet(flip)
	return func(l cnf.Literal) bool { return (l > 0) != flipped[l.Variable()] }, err
}

// IsHornAfter confirms that no clause has two positive literals once these
// variables change sign.
//
//satcert:keeps-status
func (v *View) IsHornAfter(flip []cnf.Variable) error {
	isPositive, err := v.renaming(flip)
	if err != nil {
		return err
	}
	return v.boundsEveryClause(1, "has two positive literals after the flips", func(l cnf.Literal) int {
		return base.OneIf(isPositive(l))
	})
}

// IsQHornValuation values these literals 1, their negations 0 and all others ½,
// and confirms that no clause sums to more than 1.
//
//satcert:keeps-status
func (v *View) IsQHornValuation(ones []cnf.Literal) error {
	values := base.NewAssignment(v.Formula)
	if err := values.Assign(ones...); err != nil {
		return err
	}
	return v.boundsEveryClause(2, "sums to more than 1", func(l cnf.Literal) (halves int) {
		switch {
		case values.IsTrue(l):
			return 2
		case values.IsFalse(l):
			return 0
		}
		return 1
	})
}
