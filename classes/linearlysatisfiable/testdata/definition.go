// Package definition decides the class linearly-satisfiable by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds removes the clauses on a variable that some simple linear
// autarky gives a weight, for as long as there is one.
func Holds(n int, clauses brute.Clauses) bool {
	literals := slices.Concat(clauses...)
	slices.Sort(literals)
	for _, l := range slices.Compact(literals) {
		if brute.CanWeigh(n, clauses, l) {
			return Holds(n, slices.DeleteFunc(slices.Clone(clauses), func(clause []cnf.Literal) bool {
				return slices.Contains(clause, l) || slices.Contains(clause, -l)
			}))
		}
	}
	return len(clauses) == 0
}
