package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// NeedsEveryClause confirms, for each clause, an assignment that falsifies it and
// no other. The formula is then satisfiable without any one of them.
func (v *View) NeedsEveryClause(rotations []certificate.Rotation) error {
	ids := make([]cnf.ClauseID, len(rotations))
	for index, rotation := range rotations {
		ids[index] = rotation.Clause
	}
	if _, err := v.clauseSet(ids); err != nil {
		return err
	}
	if len(ids) != v.left {
		return fmt.Errorf("only %d of %d clauses have an assignment", len(ids), v.left)
	}
	counts, values := newTrueCounts(v), make([]bool, v.formula.Variables()+1)
	for variable := cnf.Variable(1); int(variable) < len(values); variable++ {
		counts.add(variable.Literal(false))
	}
	for _, rotation := range rotations {
		for _, variable := range rotation.Flip {
			if variable < 1 || int(variable) >= len(values) {
				return fmt.Errorf("%d is not a variable of the formula", variable)
			}
			old := variable.Literal(values[variable])
			if err := v.meter.poll(len(v.holding(old)) + len(v.holding(-old))); err != nil {
				return err
			}
			counts.add(-old)
			counts.drop(old)
			values[variable] = !values[variable]
		}
		if counts.satisfies(rotation.Clause) || counts.unsatisfied != 1 {
			return fmt.Errorf("the assignment for clause %d does not falsify that clause alone", rotation.Clause)
		}
	}
	return nil
}
