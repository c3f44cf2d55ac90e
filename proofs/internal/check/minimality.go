package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// NeedsEveryClause confirms, for each clause, an assignment that falsifies it and
// no other. The formula is then satisfiable without any one of them.
func (v *View) NeedsEveryClause(rotations []certificate.Rotation) error {
	if err := coversClauses(v, rotations, func(r certificate.Rotation) cnf.ClauseID { return r.Clause }); err != nil {
		return err
	}
	counts := newTrueCounts(v)
	values := make([]bool, v.formula.Variables()+1)
	for variable := cnf.Variable(1); int(variable) < len(values); variable++ {
		counts.add(variable.Literal(false))
	}
	for _, rotation := range rotations {
		for _, variable := range rotation.Flip {
			if variable < 1 || int(variable) >= len(values) {
				return fmt.Errorf("%d is not a variable of the formula", variable)
			}
			old := variable.Literal(values[variable])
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
