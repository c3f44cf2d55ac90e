// Package definition decides the class regular-hitting by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds counts the clashes of every pair of clauses.
func Holds(_ int, clauses brute.Clauses) bool {
	counts := map[int]bool{}
	for index, clause := range clauses {
		for _, other := range clauses[:index] {
			count := 0
			for _, l := range clause {
				if slices.Contains(other, -l) {
					count++
				}
			}
			counts[count] = true
		}
	}
	return len(counts) <= 1 && !counts[0]
}
