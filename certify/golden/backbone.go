package golden

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

// OnBackbone has a fact for each variable in it, so that a change names the variable, and
// one for their number, which shows a new one.
func (f *factFinder) OnBackbone(d *certificate.Backbone) {
	f.add("the formula", string(certificate.StatusSatisfiable))
	if d.Undecided == nil {
		f.add("the size of the backbone", fmt.Sprint(len(d.Backbone)))
	}
	for _, l := range d.Backbone {
		f.add(fmt.Sprint("variable ", l.Variable()), map[bool]string{true: "mandatory", false: "dead"}[l > 0])
	}
}
