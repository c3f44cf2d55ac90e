// Package definition decides the class saturated-mu by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds adds each literal of an occurring variable to each clause that lacks the variable.
func Holds(n int, clauses brute.Clauses) bool {
	if !brute.IsMinimallyUnsatisfiable(n, clauses) {
		return false
	}
	for index, clause := range clauses {
		for _, x := range brute.Occurring(clauses) {
			if slices.Contains(clause, x) || slices.Contains(clause, -x) {
				continue
			}
			for _, l := range []cnf.Literal{x, -x} {
				if brute.CountModels(n, brute.Replacing(clauses, index, append(slices.Clone(clause), l))) == 0 {
					return false
				}
			}
		}
	}
	return true
}
