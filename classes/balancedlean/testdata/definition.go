// Package definition decides the class balanced-lean by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every partial assignment as a balanced autarky.
func Holds(n int, clauses brute.Clauses) bool { return brute.IsLean(n, clauses, true) }
