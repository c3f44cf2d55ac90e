package brute

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Without returns the clauses but the one at that index.
func Without(clauses Clauses, index int) Clauses {
	return slices.Concat(clauses[:index], clauses[index+1:])
}

// Replacing returns the clauses with another at that index.
func Replacing(clauses Clauses, index int, clause []cnf.Literal) Clauses {
	return append(Without(clauses, index), clause)
}

// Occurring returns the positive literals of the variables that occur.
func Occurring(clauses Clauses) []cnf.Literal {
	variables := slices.Concat(clauses...)
	for index, l := range variables {
		variables[index] = max(l, -l)
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// IsMinimallyUnsatisfiable counts models with every clause, and without each.
func IsMinimallyUnsatisfiable(n int, clauses Clauses) bool {
	if CountModels(n, clauses) > 0 {
		return false
	}
	for index := range clauses {
		if CountModels(n, Without(clauses, index)) == 0 {
			return false
		}
	}
	return true
}

// AmbiguousClauses counts the clauses without which the rest has several models, on
// the variables that occur in the rest.
func AmbiguousClauses(n int, clauses Clauses) (count int) {
	for index := range clauses {
		rest := Without(clauses, index)
		if CountModels(n, rest) > 1<<(n-len(Occurring(rest))) {
			count++
		}
	}
	return count
}

// Values returns, for each clause that a choice of -1, 0 or 1 for each variable
// touches, how many of its literals are true and how many false.
func Values(clauses Clauses, choice []int) (touched [][2]int) {
	for _, clause := range clauses {
		var counts [2]int
		for _, l := range clause {
			if value := choice[l.Variable()] * int(l); value > 0 {
				counts[0]++
			} else if value < 0 {
				counts[1]++
			}
		}
		if counts != [2]int{} {
			touched = append(touched, counts)
		}
	}
	return touched
}

// IsLean tries every partial assignment as an autarky, or as a balanced one.
func IsLean(n int, clauses Clauses, balanced bool) bool {
	fails := func(counts [2]int) bool { return counts[0] == 0 || balanced && counts[1] == 0 }
	return !AnyChoice(n, []int{-1, 0, 1}, func(choice []int) bool {
		touched := Values(clauses, choice)
		return touched != nil && !slices.ContainsFunc(touched, fails)
	})
}
