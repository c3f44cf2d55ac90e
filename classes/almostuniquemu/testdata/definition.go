// Package definition decides the class almost-unique-mu by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds counts the models without each clause.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.IsMinimallyUnsatisfiable(n, clauses) && brute.AmbiguousClauses(n, clauses) <= 1
}
