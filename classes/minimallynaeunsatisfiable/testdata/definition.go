// Package definition decides the class minimally-nae-unsatisfiable by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds tries every assignment with all clauses, and without each.
func Holds(n int, clauses brute.Clauses) bool {
	for index := range clauses {
		if !hasModel(n, brute.Without(clauses, index)) {
			return false
		}
	}
	return !hasModel(n, clauses)
}

func hasModel(n int, clauses brute.Clauses) bool {
	return brute.AnyChoice(n, []int{-1, 1}, func(choice []int) bool {
		touched := brute.Values(clauses, choice)
		return len(touched) == len(clauses) && !slices.ContainsFunc(touched, func(values [2]int) bool { return min(values[0], values[1]) == 0 })
	})
}
