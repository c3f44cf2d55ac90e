// Package definition decides the class minimally-unsatisfiable by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds counts models with every clause, and without each.
func Holds(n int, clauses brute.Clauses) bool {
	if brute.CountModels(n, clauses) > 0 {
		return false
	}
	for index := range clauses {
		if brute.CountModels(n, slices.Concat(clauses[:index], clauses[index+1:])) == 0 {
			return false
		}
	}
	return true
}
