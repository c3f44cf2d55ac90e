// Package definition decides the class minimally-unsatisfiable by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds counts models with every clause, and without each.
func Holds(n int, clauses brute.Clauses) bool { return brute.IsMinimallyUnsatisfiable(n, clauses) }
