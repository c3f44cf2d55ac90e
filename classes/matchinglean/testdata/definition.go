// Package definition decides the class matching-lean by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds tries every partial assignment, and every way to give each clause that it
// touches a true literal of its own.
func Holds(n int, clauses brute.Clauses) bool {
	return !brute.AnyChoice(n, []int{-1, 0, 1}, func(choice []int) bool {
		touched := slices.DeleteFunc(slices.Clone(clauses), func(clause []cnf.Literal) bool {
			return !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return choice[l.Variable()] != 0 })
		})
		return len(touched) > 0 && len(touched) <= n && canMatch(touched, choice, nil)
	})
}

func canMatch(clauses brute.Clauses, choice []int, taken []cnf.Literal) bool {
	return len(clauses) == 0 || slices.ContainsFunc(clauses[0], func(l cnf.Literal) bool {
		return choice[l.Variable()]*int(l) > 0 && !slices.Contains(taken, l) && canMatch(clauses[1:], choice, append(taken, l))
	})
}
