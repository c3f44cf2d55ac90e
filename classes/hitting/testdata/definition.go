// Package definition decides the class hitting by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds tries every pair of clauses.
func Holds(_ int, clauses brute.Clauses) bool {
	for index, clause := range clauses {
		for _, other := range clauses[:index] {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return slices.Contains(other, -l) }) {
				return false
			}
		}
	}
	return true
}
