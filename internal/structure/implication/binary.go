package implication

import (
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// EmptyClause returns the first empty clause, which no graph shows, or 0.
func EmptyClause(formula *cnf.Formula) cnf.ClauseID {
	for id, clause := range formula.All() {
		if len(clause) == 0 {
			return id
		}
	}
	return 0
}

// SolveBinary decides a formula whose clauses have one or two literals. It returns
// a model, or else paths from a literal to its negation and back.
func SolveBinary(formula *cnf.Formula) (model []cnf.Literal, paths []certificate.Chain) {
	graph := Binary(formula)
	components := graph.Components()
	if tied := components.FirstTied(); tied != 0 {
		return nil, graph.BothWays(tied, -tied)
	}
	return components.Preferred(), nil
}
