package golden

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	questionSaturation Question = "saturation"
	questionSplitting  Question = "splitting"
)

// As with a core, these leave the clauses out: there may be many choices, and any is right.

func (f *factFinder) OnSaturation(*certificate.Saturation) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
}

func (f *factFinder) OnSplitting(d *certificate.Splitting) {
	f.add("the formula", string(certificate.StatusUnsatisfiable))
	f.add("the variable", fmt.Sprint(d.Variable))
}

func (f *factFinder) OnQuantifiedCore(*certificate.QuantifiedCore) { f.add("the formula", "false") }

// variableAfter returns the variable of a stored splitting, or else the first.
func variableAfter(stored reading) cnf.Variable {
	if splitting, isSplitting := stored.document.(*certificate.Splitting); isSplitting {
		return splitting.Variable
	}
	return 1
}
