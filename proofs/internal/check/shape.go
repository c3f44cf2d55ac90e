package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// boundsEveryClause checks that no clause left has literals that weigh more than
// the bound between them.
func (v *View) boundsEveryClause(bound int, complaint string, weigh func(cnf.Literal) int) error {
	for id, clause := range v.clauses() {
		if weight(clause, weigh) > bound {
			return fmt.Errorf("clause %d %s", id, complaint)
		}
	}
	return nil
}

func weight(clause []cnf.Literal, weigh func(cnf.Literal) int) (sum int) {
	for _, l := range clause {
		sum += weigh(l)
	}
	return sum
}

func countLiterals(clause []cnf.Literal, counts func(cnf.Literal) bool) int {
	return weight(clause, func(l cnf.Literal) int { return oneIf(counts(l)) })
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// HasShape confirms that every clause is within the shape's bound.
func (v *View) HasShape(shape certificate.Shape) error {
	return v.boundsEveryClause(shape.AtMost, "does not have the class's shape", func(l cnf.Literal) int {
		return oneIf(shape.Counts(l))
	})
}

// BreaksShape confirms that the clause is over the shape's bound.
func (v *View) BreaksShape(id cnf.ClauseID, shape certificate.Shape) error {
	clause, err := v.clause(id)
	if err != nil {
		return err
	}
	if countLiterals(clause, shape.Counts) <= shape.AtMost {
		return fmt.Errorf("clause %d has the class's shape", id)
	}
	return nil
}

// IsBackdoor confirms that every clause has the shape once these variables are
// deleted. Then every assignment to them leaves a formula in the class.
func (v *View) IsBackdoor(backdoor []cnf.Variable, shape certificate.Shape) error {
	deleted, err := v.variableSet(backdoor)
	if err != nil {
		return err
	}
	return v.boundsEveryClause(shape.AtMost, "does not have the class's shape without the backdoor", func(l cnf.Literal) int {
		return oneIf(shape.Counts(l) && !deleted[l.Variable()])
	})
}

// renaming returns the test for a literal that is positive after the flips.
func (v *View) renaming(flip []cnf.Variable) (func(cnf.Literal) bool, error) {
	flipped, err := v.variableSet(flip)
	return func(l cnf.Literal) bool { return (l > 0) != flipped[l.Variable()] }, err
}

// IsHornAfter confirms that no clause has two positive literals once these
// variables change sign.
func (v *View) IsHornAfter(flip []cnf.Variable) error {
	isPositive, err := v.renaming(flip)
	if err != nil {
		return err
	}
	return v.boundsEveryClause(1, "has two positive literals after the flips", func(l cnf.Literal) int {
		return oneIf(isPositive(l))
	})
}

// IsQHornValuation values these literals 1, their negations 0 and all others ½,
// and confirms that no clause sums to more than 1.
func (v *View) IsQHornValuation(ones []cnf.Literal) error {
	values := newAssignment(v.formula)
	if err := values.assign(ones...); err != nil {
		return err
	}
	return v.boundsEveryClause(2, "sums to more than 1", func(l cnf.Literal) (halves int) {
		switch {
		case values.isTrue(l):
			return 2
		case values.isFalse(l):
			return 0
		}
		return 1
	})
}
