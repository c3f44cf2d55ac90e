// Package brute has what the classes' definitions share. They are for tests, on a
// few variables, and use no code of a prover or of the verifier.
package brute

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Clauses is a formula without its tautologies.
type Clauses = [][]cnf.Literal

// A Definition decides a class, for clauses over the variables 1..n.
type Definition func(n int, clauses Clauses) bool

// Shape defines the class whose clauses have at most so many literals of a sign,
// which is "positive", "negative" or "any".
func Shape(most int, sign string) Definition {
	counted := func(l cnf.Literal) int {
		if sign == "any" || (sign == "positive") == (l > 0) {
			return 1
		}
		return 0
	}
	return func(_ int, clauses Clauses) bool {
		return !slices.ContainsFunc(clauses, func(clause []cnf.Literal) bool { return sum(clause, counted) > most })
	}
}

// CountModels tries every assignment.
func CountModels(n int, clauses Clauses) (models int) {
	AnyChoice(n, []int{-1, 1}, func(choice []int) bool {
		isTrue := func(l cnf.Literal) bool { return choice[l.Variable()]*int(l) > 0 }
		isFalsified := func(clause []cnf.Literal) bool { return !slices.ContainsFunc(clause, isTrue) }
		if !slices.ContainsFunc(clauses, isFalsified) {
			models++
		}
		return false
	})
	return models
}

func sum(clause []cnf.Literal, value func(cnf.Literal) int) (total int) {
	for _, l := range clause {
		total += value(l)
	}
	return total
}

// WithoutPure returns what is left when no literal is pure.
func WithoutPure(clauses Clauses) Clauses {
	literals := slices.Concat(clauses...)
	for _, l := range literals {
		if !slices.Contains(literals, -l) {
			return WithoutPure(slices.DeleteFunc(slices.Clone(clauses), func(clause []cnf.Literal) bool { return slices.Contains(clause, l) }))
		}
	}
	return clauses
}

// AnyChoice tries each way to give the variables 1..n one of the values.
func AnyChoice(n int, values []int, works func(choice []int) bool) bool {
	choice := make([]int, n+1)
	var choose func(variable int) bool
	choose = func(variable int) bool {
		if variable > n {
			return works(choice)
		}
		return slices.ContainsFunc(values, func(value int) bool {
			choice[variable] = value
			return choose(variable + 1)
		})
	}
	return choose(1)
}

// HasValuation seeks values, in halves, under which no clause sums to more than 1.
func HasValuation(n int, clauses Clauses, halves ...int) bool {
	return AnyChoice(n, halves, func(choice []int) bool {
		return !slices.ContainsFunc(clauses, func(clause []cnf.Literal) bool {
			return sum(clause, func(l cnf.Literal) int {
				if l < 0 {
					return 2 - choice[-l]
				}
				return choice[l]
			}) > 2
		})
	})
}
