package words

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// Backbone sums up a backbone, as in "8 variables: 1 mandatory, 2 dead and 5 optional".
func Backbone(formula *cnf.Formula, literals []cnf.Literal, undecided []cnf.Variable) string {
	mandatory := 0
	for _, l := range literals {
		if l > 0 {
			mandatory++
		}
	}
	all, dead := Count(formula.Variables(), "variable"), len(literals)-mandatory
	varying := formula.Variables() - len(literals) - len(undecided)
	if len(undecided) > 0 {
		return fmt.Sprintf("%s: at least %d mandatory, %d dead and %d optional, with %d undecided", all, mandatory, dead, varying, len(undecided))
	}
	return fmt.Sprintf("%s: %d mandatory, %d dead and %d optional", all, mandatory, dead, varying)
}
