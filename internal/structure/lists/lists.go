// Package lists makes the plain lists that every prover needs: of variables, of
// literals and of clauses.
package lists

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Map returns what the function gives for each item, and nil for no item.
func Map[From, To any](items []From, convert func(From) To) []To {
	converted := slices.Grow([]To(nil), len(items))
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}

// Marked returns the numbers whose marks are set, in order.
func Marked[Number ~int32](marks []bool) (numbers []Number) {
	for number, isMarked := range marks {
		if isMarked {
			numbers = append(numbers, Number(number))
		}
	}
	return numbers
}

// Variables returns those from 1 to n. It is never nil.
func Variables(n int) []cnf.Variable {
	variables := make([]cnf.Variable, n)
	for index := range variables {
		variables[index] = cnf.Variable(index + 1)
	}
	return variables
}

// Shown returns the projection, or all n variables if that is nil.
func Shown(n int, projection []cnf.Variable) []cnf.Variable {
	if projection == nil {
		return Variables(n)
	}
	return projection
}

// Assignment returns a literal for each of n variables, in order. It is never nil.
func Assignment(n int, isTrue func(cnf.Variable) bool) []cnf.Literal {
	literals := make([]cnf.Literal, n)
	for index := range literals {
		variable := cnf.Variable(index + 1)
		literals[index] = variable.Literal(isTrue(variable))
	}
	return literals
}

// AllFalse returns the assignment that makes each of n variables false.
func AllFalse(n int) []cnf.Literal { return Assignment(n, func(cnf.Variable) bool { return false }) }

// ByVariable returns a copy of the literals, by increasing variable.
func ByVariable(literals []cnf.Literal) []cnf.Literal {
	sorted := slices.Clone(literals)
	slices.SortFunc(sorted, func(a, b cnf.Literal) int { return cmp.Compare(a.Variable(), b.Variable()) })
	return sorted
}

// Clauses returns those of the formula, and so no tautology.
func Clauses(formula *cnf.Formula) (clauses [][]cnf.Literal) {
	for _, clause := range formula.All() {
		clauses = append(clauses, clause)
	}
	return clauses
}

// Mark sets or clears the marks of the literals, which are by literal index.
func Mark(marks []bool, literals []cnf.Literal, value bool) {
	for _, l := range literals {
		marks[l.Index()] = value
	}
}
