// Package definition decides the class barely-lean by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every partial assignment with every clause, and without each.
func Holds(n int, clauses brute.Clauses) bool {
	if !brute.IsLean(n, clauses, false) {
		return false
	}
	for index := range clauses {
		if brute.IsLean(n, brute.Without(clauses, index), false) {
			return false
		}
	}
	return true
}
