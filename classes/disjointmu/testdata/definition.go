// Package definition decides the class disjoint-mu by brute force, for tests.
package definition

import (
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Holds gathers, for each value of each variable, the clauses of all cores under it.
func Holds(n int, clauses brute.Clauses) bool {
	return brute.IsMinimallyUnsatisfiable(n, clauses) && !slices.ContainsFunc(brute.Occurring(clauses), func(x cnf.Literal) bool {
		return inSomeCore(n, clauses, x)&inSomeCore(n, clauses, -x) != 0
	})
}

// inSomeCore returns a bit for each clause that is in a core under the literal. Those
// are the clauses of the least sets that an assignment with the literal falsifies.
func inSomeCore(n int, clauses brute.Clauses, under cnf.Literal) (union uint64) {
	var falsified []uint64
	brute.AnyChoice(n, []int{-1, 1}, func(choice []int) bool {
		isTrue := func(l cnf.Literal) bool { return choice[l.Variable()]*int(l) > 0 }
		var set uint64
		for index, clause := range clauses {
			if !slices.ContainsFunc(clause, isTrue) {
				set |= 1 << index
			}
		}
		if isTrue(under) {
			falsified = append(falsified, set)
		}
		return false
	})
	for _, set := range falsified {
		if !slices.ContainsFunc(falsified, func(other uint64) bool { return other != set && other&set == other }) {
			union |= set
		}
	}
	return union
}
