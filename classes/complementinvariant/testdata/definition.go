// Package definition decides the class complement-invariant by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds seeks, for each clause, one as long that has the negation of each of its literals.
func Holds(_ int, clauses brute.Clauses) bool {
	for _, clause := range clauses {
		isComplement := func(other []cnf.Literal) bool {
			return len(other) == len(clause) && !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return !slices.Contains(other, -l) })
		}
		if !slices.ContainsFunc(clauses, isComplement) {
			return false
		}
	}
	return true
}
