package verification

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/cnf"
)

// projectionFault says how the variables of the certificate's models differ from those
// that are asked for, or nothing if they do not. The digest leaves out comments, so it
// cannot tell.
func (c *Command) projectionFault(formula *cnf.Formula, stated []cnf.Variable) string {
	var asked []cnf.Variable
	if !c.NoProjection {
		shown, err := formula.Projection()
		if err != nil {
			return fmt.Sprintf("the file's projection cannot be read (%v); --no-projection ignores it", err)
		}
		asked = verdicts.ProperProjection(formula, shown)
	}
	switch {
	case (asked == nil) == (stated == nil) && slices.Equal(asked, stated):
		return ""
	case c.NoProjection:
		return "the certificate is projected, and --no-projection asks for all variables"
	case formula.Layer().Shown != nil:
		return "the certificate is not over the variables that --show and --hide choose"
	case stated == nil:
		return fmt.Sprintf("the certificate is over all variables, but this file's comments project on %s; pass --no-projection if that is meant", words.Variables(formula, asked))
	}
	return "the certificate is projected on variables other than those that this file's comments name; if it was made with --show or --hide, pass the same"
}
