// Package definition decides the class irredundant by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds asks whether the removal of each clause adds a model.
func Holds(n int, clauses brute.Clauses) bool {
	models := brute.CountModels(n, clauses)
	for index := range clauses {
		if brute.CountModels(n, brute.Without(clauses, index)) == models {
			return false
		}
	}
	return true
}
