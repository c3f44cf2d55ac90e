// Package definition decides the class uniquely-satisfiable by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every assignment.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.CountModels(n, clauses) == 1
}
