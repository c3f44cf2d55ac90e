// Package definition decides the class marginal-mu by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds deletes each literal of each clause.
func Holds(n int, clauses brute.Clauses) bool {
	if !brute.IsMinimallyUnsatisfiable(n, clauses) {
		return false
	}
	for index, clause := range clauses {
		for at := range clause {
			if brute.IsMinimallyUnsatisfiable(n, brute.Replacing(clauses, index, slices.Concat(clause[:at], clause[at+1:]))) {
				return false
			}
		}
	}
	return true
}
