package comparing

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/versions"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// findDefinitions picks clauses that any values of the features can be extended to satisfy.
// Each variable that is no feature takes, of the clauses in which it is the last, those that
// it blocks. That finds every definition of a translation, and those of a DIMACS file that
// defines a helper over earlier variables before it uses it.
func findDefinitions(version versions.Version, features int) (definitions []certificate.Pair) {
	formula := version.Formula
	candidates := make([][]certificate.Pair, formula.Variables()+1)
	for id, clause := range formula.All() {
		if len(clause) > 0 {
			last := slices.MaxFunc(clause, func(a, b cnf.Literal) int { return int(a.Variable() - b.Variable()) })
			candidates[last.Variable()] = append(candidates[last.Variable()], certificate.Pair{Clause: id, Literal: last})
		}
	}
	// What is declared a definition comes first, and a unit clause, which is rather a use, last.
	rank := func(pair certificate.Pair) int {
		if version.Source.Layer().IsDefinition(pair.Clause) {
			return 0
		}
		return 3 - min(len(formula.Clause(pair.Clause)), 2)
	}
	for _, pairs := range candidates[features+1:] {
		slices.SortStableFunc(pairs, func(a, b certificate.Pair) int { return rank(a) - rank(b) })
		taken := map[cnf.Literal][]cnf.ClauseID{}
		for _, pair := range pairs {
			if isBlocked(formula, pair, taken[-pair.Literal]) {
				definitions, taken[pair.Literal] = append(definitions, pair), append(taken[pair.Literal], pair.Clause)
			}
		}
	}
	return definitions
}

// isBlocked reports whether each resolvent of the pair's clause with the others is a tautology.
func isBlocked(formula *cnf.Formula, pair certificate.Pair, others []cnf.ClauseID) bool {
	clause := slices.Sorted(slices.Values(formula.Clause(pair.Clause)))
	clashes := func(l cnf.Literal) bool {
		_, hasNegation := slices.BinarySearch(clause, -l)
		return hasNegation && l != -pair.Literal
	}
	return !slices.ContainsFunc(others, func(id cnf.ClauseID) bool { return !slices.ContainsFunc(formula.Clause(id), clashes) })
}
