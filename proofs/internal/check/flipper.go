package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// A flipper is an assignment to all variables, which starts with all of them false. A
// flip costs the variable's occurrences, and not a pass over the formula.
type flipper struct {
	values []bool
	counts trueCounts
}

func newFlipper(v *View) *flipper {
	f := &flipper{values: make([]bool, v.formula.Variables()+1), counts: newTrueCounts(v)}
	for variable := cnf.Variable(1); int(variable) < len(f.values); variable++ {
		f.counts.add(variable.Literal(false))
	}
	return f
}

func (f *flipper) flip(variable cnf.Variable) error {
	if variable < 1 || int(variable) >= len(f.values) {
		return fmt.Errorf("%d is not a variable of the formula", variable)
	}
	old := variable.Literal(f.values[variable])
	f.counts.add(-old)
	f.counts.drop(old)
	f.values[variable] = !f.values[variable]
	return nil
}
