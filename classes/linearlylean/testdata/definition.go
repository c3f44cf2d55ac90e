// Package definition decides the class linearly-lean by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds asks of each occurring variable whether a simple linear autarky sets it.
func Holds(n int, clauses brute.Clauses) bool {
	return !slices.ContainsFunc(brute.Occurring(clauses), func(x cnf.Literal) bool {
		return brute.CanWeigh(n, clauses, x) || brute.CanWeigh(n, clauses, -x)
	})
}
