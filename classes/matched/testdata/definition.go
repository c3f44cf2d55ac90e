// Package definition decides the class matched by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds tries every way to give each clause a variable of its own.
func Holds(_ int, clauses brute.Clauses) bool {
	var taken []cnf.Variable
	var match func(brute.Clauses) bool
	match = func(rest brute.Clauses) bool {
		return len(rest) == 0 || slices.ContainsFunc(rest[0], func(l cnf.Literal) bool {
			if slices.Contains(taken, l.Variable()) {
				return false
			}
			taken = append(taken, l.Variable())
			defer func() { taken = taken[:len(taken)-1] }()
			return match(rest[1:])
		})
	}
	return match(clauses)
}
