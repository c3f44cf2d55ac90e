// Package definition decides the class nae-satisfiable by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every assignment.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.AnyChoice(n, []int{-1, 1}, func(choice []int) bool {
		touched := brute.Values(clauses, choice)
		return len(touched) == len(clauses) && !slices.ContainsFunc(touched, func(counts [2]int) bool { return counts[0] == 0 || counts[1] == 0 })
	})
}
