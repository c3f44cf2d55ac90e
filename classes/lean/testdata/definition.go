// Package definition decides the class lean by brute force, for tests.
package definition

import (
	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every partial assignment as an autarky.
func Holds(n int, clauses brute.Clauses) bool { return brute.IsLean(n, clauses, false) }
