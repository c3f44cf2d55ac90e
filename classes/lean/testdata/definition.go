// Package definition decides the class lean by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds tries every partial assignment as an autarky.
func Holds(n int, clauses brute.Clauses) bool {
	return !brute.AnyChoice(n, []int{-1, 0, 1}, func(choice []int) (touches bool) {
		for _, clause := range clauses {
			if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return choice[l.Variable()]*int(l) > 0 }) {
				touches = true
			} else if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return choice[l.Variable()] != 0 }) {
				return false
			}
		}
		return touches
	})
}
