package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// NeedsEveryClause confirms, for each clause, an assignment that falsifies it and
// no other. The formula is then satisfiable without any one of them.
func (v *View) NeedsEveryClause(rotations []certificate.Rotation) error {
	if err := base.CoversClauses(v.View, rotations, func(r certificate.Rotation) cnf.ClauseID { return r.Clause }); err != nil {
		return err
	}
	return turn(base.NewFlipper(v.View), rotations...)
}

// turn makes the flips of each rotation, whose clause must be one in question, and
// checks that it is then the only false one.
func turn(f *base.Flipper, rotations ...certificate.Rotation) error {
	for _, rotation := range rotations {
		for _, variable := range rotation.Flip {
			if err := f.Flip(variable); err != nil {
				return err
			}
		}
		if f.Counts.Satisfies(rotation.Clause) || f.Counts.Unsatisfied != 1 {
			return fmt.Errorf("the assignment for clause %d does not falsify that clause alone", rotation.Clause)
		}
	}
	return nil
}

// HasNoTautology confirms that every ID names a clause, so none is always true.
func (v *View) HasNoTautology() error {
	if v.Left() != v.Formula.Clauses() {
		return fmt.Errorf("only %d of the %d clauses can be false", v.Left(), v.Formula.Clauses())
	}
	return nil
}

// IsTautology confirms an ID from 1 to m that names no clause. In a formula as it was
// read, only a tautology leaves such a gap.
func (v *View) IsTautology(id cnf.ClauseID) error {
	if id < 1 || int(id) > v.Formula.Clauses() || v.Formula.HasClause(id) {
		return fmt.Errorf("clause %d is no tautology", id)
	}
	return nil
}
