package weights

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// UnappliedMultiplier returns the warning that goes with a number of models, or nothing if the file has no
// multiplier. None is ever applied, as nothing here can check what a preprocessor has removed.
func UnappliedMultiplier(formula *cnf.Formula) string {
	multiplier, err := formula.Multiplier()
	if defect, isDefect := errors.AsType[*cnf.Defect](err); isDefect {
		return fmt.Sprintf("line %d: %s; it is not applied", defect.Line, defect.Cause)
	}
	if multiplier == nil || multiplier.RatString() == "1" {
		return ""
	}
	return fmt.Sprintf("the multiplier (c MUST MULTIPLY BY) is not applied; it says that the original formula has %s times as many models as this one", multiplier.RatString())
}
