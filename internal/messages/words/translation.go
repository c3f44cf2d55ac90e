package words

import "github.com/satcert/satcert/proofs/cnf"

// OfTranslation goes with an answer about the clauses of a translated formula, as other clauses
// for the same rules may give another.
const OfTranslation = "about its translation into clauses, which satcert convert writes"

// IsTranslated reports whether satcert chose the clauses. It has not for the dialects that only put a tag before each.
func IsTranslated(formula *cnf.Formula) bool {
	layer := formula.Layer()
	return !layer.IsPlain() && !layer.IsConverted && !layer.Traits().TagsEachClause()
}
