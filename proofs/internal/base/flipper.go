package base

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Flipper is an assignment to all variables, which starts with all of them false. A
// flip costs the variable's occurrences, and not a pass over the formula.
type Flipper struct {
	Values []bool
	Counts TrueCounts
}

// NewFlipper starts with every variable false.
func NewFlipper(v *View) *Flipper {
	f := &Flipper{Values: make([]bool, v.Formula.Variables()+1), Counts: NewTrueCounts(v)}
	for variable := cnf.Variable(1); int(variable) < len(f.Values); variable++ {
		f.Counts.Add(variable.Literal(false))
	}
	return f
}

// Flip checks a variable from a certificate, and changes its value.
func (f *Flipper) Flip(variable cnf.Variable) error {
	if variable < 1 || int(variable) >= len(f.Values) {
		return fmt.Errorf("%d is not a variable of the formula", variable)
	}
	old := variable.Literal(f.Values[variable])
	f.Counts.Add(-old)
	f.Counts.Drop(old)
	f.Values[variable] = !f.Values[variable]
	return nil
}
