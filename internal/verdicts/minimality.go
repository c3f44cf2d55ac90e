package verdicts

import (
	"slices"

	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// isAboutMinimality tells the classes that ask whether a part of the formula can be left out. For
// mus and lint the parts are the file's rules, and for a class they are single clauses.
func isAboutMinimality(class certificate.ClassName) bool {
	isAsking := func(other certificate.ClassName) bool {
		return other == certificate.ClassMinimallyUnsatisfiable || other == certificate.ClassIrredundant
	}
	return isAsking(class) || slices.ContainsFunc(declared.Implied[class], isAboutMinimality)
}

func groupsClauses(formula *cnf.Formula) bool { return !formula.Layer().IsPlain() }
