// Package definition decides the class affine by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds seeks each clause with each two of its literals negated.
func Holds(_ int, clauses brute.Clauses) bool {
	for _, clause := range clauses {
		for second := 1; second < len(clause); second++ {
			for first := range second {
				partner := slices.Clone(clause)
				partner[first], partner[second] = -partner[first], -partner[second]
				slices.Sort(partner)
				if !slices.ContainsFunc(clauses, func(other []cnf.Literal) bool { return slices.Equal(slices.Sorted(slices.Values(other)), partner) }) {
					return false
				}
			}
		}
	}
	return true
}
