// Package definition decides the class balanced-linearly-lean by brute force, for tests.
package definition

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/testkit/brute"
)

// Holds eliminates one occurring variable after another, in integers.
func Holds(n int, clauses brute.Clauses) bool {
	rows := make([][]int, len(clauses))
	for index, clause := range clauses {
		rows[index] = make([]int, n+1)
		for _, l := range clause {
			rows[index][l.Variable()] = cmp.Compare(l, 0)
		}
	}
	divisor := 1 // Bareiss's, which keeps the entries small
	for _, column := range brute.Occurring(clauses) {
		at := slices.IndexFunc(rows, func(row []int) bool { return row[column] != 0 })
		if at < 0 {
			return false
		}
		pivot := rows[at]
		rows = slices.Delete(rows, at, at+1)
		for _, row := range rows {
			factor := row[column]
			for place := range row {
				row[place] = (row[place]*pivot[column] - pivot[place]*factor) / divisor
			}
		}
		divisor = pivot[column]
	}
	return true
}
