package family

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/proofs/cnf"
)

// Pólya asks for signs on the entries of a square matrix of zeros and ones that make its
// determinant its permanent (Handbook, 11.12.2). A row is a clause of the columns that hold 1.
//
// Fix one term of the permanent, and let row i have an arc to row j if it has a 1 in the
// column that the term gives to j. Every other term differs from it by directed cycles. So
// the signs are right if each cycle has an odd number of positive arcs. A strongly connected
// graph can be grown by ears, each of which closes one new cycle, and the sign of one arc of
// the ear settles that cycle. This leaves no choice but to negate rows and columns. So if
// any signs are right then these are, as Little (1975) and Vazirani and Yannakakis (1989) show.
type signing struct {
	arcs       [][]int // by row: the rows that its entries lead to
	component  []int   // by row: 1 + the row that its component was grown from, or 0
	isSigned   map[arc]bool
	isNegative map[arc]bool
}

type arc struct{ from, to int }

func polya(request Request) (plan, error) {
	rows, n := lists.Clauses(request.Formula), request.Formula.Variables()
	isNegative := func(l cnf.Literal) bool { return l < 0 }
	if len(rows) != n || len(rows) != request.Formula.Clauses() || slices.ContainsFunc(slices.Concat(rows...), isNegative) {
		return plan{}, fmt.Errorf("the input must be a square matrix: %d clauses of positive literals, one for each variable", n)
	}
	term := matching.Maximum(request.Formula).Pairs()
	if len(term) < n {
		return plan{}, errors.New("the permanent is 0, and so is the determinant under any signs")
	}
	rowOf := make([]int, n)
	for row, pair := range term {
		rowOf[pair.Literal-1] = row
	}
	s := signing{arcs: make([][]int, n), component: make([]int, n), isSigned: map[arc]bool{}, isNegative: map[arc]bool{}}
	for row, columns := range rows {
		s.arcs[row] = lists.Map(columns, func(column cnf.Literal) int { return rowOf[column-1] })
	}
	for row := range rows {
		if err := request.Context().Err(); err != nil {
			return plan{}, err
		}
		s.grow(row)
	}
	isTermNegative := isOdd(rowOf)
	return listed(n, n, func(emit emitter) {
		for row, columns := range rows {
			negatesRow := row == 0 && isTermNegative
			emit(lists.Map(columns, func(column cnf.Literal) int {
				if s.isNegative[arc{row, rowOf[column-1]}] != negatesRow {
					return -int(column)
				}
				return int(column)
			})...)
		}
	}), nil
}

// grow signs the arcs of the root's component, unless that is done.
func (s signing) grow(root int) {
	if s.component[root] != 0 {
		return
	}
	s.component[root] = root + 1
	isGrown := func(row int) bool { return s.component[row] == root+1 }
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, to := range s.arcs[from] {
			first := arc{from, to}
			if to == from || s.isSigned[first] {
				continue
			}
			ear, end := s.path(to, isGrown, func(a arc) bool { return s.component[a.from] == 0 })
			if end < 0 {
				continue // the arc leaves the component, so it is on no cycle
			}
			back, _ := s.path(end, func(row int) bool { return row == from }, func(a arc) bool { return s.isSigned[a] })
			positives := len(ear) + len(slices.DeleteFunc(back, func(a arc) bool { return s.isNegative[a] }))
			s.isSigned[first], s.isNegative[first] = true, positives%2 == 1
			for _, a := range ear {
				s.isSigned[a], s.component[a.from] = true, root+1
				queue = append(queue, a.from)
			}
		}
	}
}

// path returns the arcs of a shortest path to a goal and that goal, or -1 if there is none.
func (s signing) path(start int, isGoal func(row int) bool, mayTake func(arc) bool) (arcs []arc, end int) {
	cameFrom := map[int]int{start: start}
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		row := queue[0]
		if isGoal(row) {
			for at := row; at != start; at = cameFrom[at] {
				arcs = append(arcs, arc{cameFrom[at], at})
			}
			return arcs, row
		}
		for _, next := range s.arcs[row] {
			if _, isSeen := cameFrom[next]; !isSeen && mayTake(arc{row, next}) {
				cameFrom[next] = row
				queue = append(queue, next)
			}
		}
	}
	return nil, -1
}

// isOdd reports whether it takes an odd number of swaps to sort a permutation.
func isOdd(permutation []int) bool {
	sorted, swaps := slices.Clone(permutation), 0
	for index := range sorted {
		for ; sorted[index] != index; swaps++ {
			other := sorted[index]
			sorted[index], sorted[other] = sorted[other], other
		}
	}
	return swaps%2 == 1
}
