package words

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// Backbone sums up a backbone, as in "8 variables: 1 mandatory, 2 dead and 5 optional".
// It speaks only of the variables that are shown.
func Backbone(formula *cnf.Formula, literals []cnf.Literal, undecided []cnf.Variable) string {
	layer := formula.Layer()
	var shown, mandatory, dead, open int
	for variable := cnf.Variable(1); int(variable) <= layer.Own; variable++ {
		if layer.Shows(variable) {
			shown++
		}
	}
	for _, l := range literals {
		switch {
		case !layer.Shows(l.Variable()):
		case l > 0:
			mandatory++
		default:
			dead++
		}
	}
	for _, variable := range undecided {
		if layer.Shows(variable) {
			open++
		}
	}
	all, varying := Count(shown, "variable"), shown-mandatory-dead-open
	if shown < layer.Own {
		all = Count(shown, "shown variable")
	}
	if open > 0 {
		return fmt.Sprintf("%s: at least %d mandatory, %d dead and %d optional, with %d undecided", all, mandatory, dead, varying, open)
	}
	return fmt.Sprintf("%s: %d mandatory, %d dead and %d optional", all, mandatory, dead, varying)
}
