// Package definition decides the class renamable-horn by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every renaming, as a valuation by 0 and 1.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.HasValuation(n, clauses, 0, 2)
}
