// Package definition decides the class q-horn by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every valuation by 0, ½ and 1.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.HasValuation(n, clauses, 0, 1, 2)
}
