// Package complementinvariant decides whether changing every sign leaves the same clauses.
package complementinvariant

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove looks each complement up.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	keyOf := func(clause []cnf.Literal) string { return fmt.Sprint(slices.Sorted(slices.Values(clause))) }
	isPresent := map[string]bool{}
	for _, clause := range problem.Formula.All() {
		isPresent[keyOf(clause)] = true
	}
	for id, clause := range problem.Formula.All() {
		if !isPresent[keyOf(edit.Negated(clause))] {
			return certificate.ComplementInvariantClause{Clause: id}, nil
		}
	}
	return certificate.ComplementInvariantComplements{}, nil
}
