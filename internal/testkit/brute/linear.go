package brute

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// CanWeigh reports whether the literal's weight is unbounded on the cone Ax ≥ 0,
// by the simplex method with Bland's rule. Each literal has a column, and every
// basis is at the origin, so there is no right-hand side. Pivoting is free of
// fractions, and with a few variables the determinants stay small.
func CanWeigh(n int, clauses Clauses, target cnf.Literal) bool {
	width := 2*n + 1 + len(clauses)
	tableau, basis := make([][]int64, len(clauses)+1), make([]int, len(clauses))
	for index, clause := range append(slices.Clip(clauses), []cnf.Literal{target}) {
		tableau[index] = make([]int64, width)
		for _, l := range clause {
			tableau[index][l.Index()], tableau[index][(-l).Index()] = -1, 1
		}
		if index < len(clauses) {
			basis[index] = 2*n + 1 + index
			tableau[index][basis[index]] = 1
		}
	}
	for divisor := int64(1); ; {
		column, row := slices.IndexFunc(tableau[len(clauses)], func(cost int64) bool { return cost < 0 }), -1
		if column < 0 {
			return false
		}
		for index := range basis {
			if tableau[index][column] > 0 && (row < 0 || basis[index] < basis[row]) {
				row = index
			}
		}
		if row < 0 {
			return true
		}
		pivot := tableau[row][column]
		for index, other := range tableau {
			for at, factor := 0, other[column]; index != row && at < width; at++ {
				other[at] = (other[at]*pivot - factor*tableau[row][at]) / divisor
			}
		}
		basis[row], divisor = column, pivot
	}
}
