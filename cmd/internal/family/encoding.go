package family

import (
	"fmt"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// checkBound refuses a formula whose size is known only to be at most the product of the factors.
func checkBound(factors ...int) error {
	bound := int64(1)
	for _, factor := range factors {
		bound *= int64(factor)
		if bound > mostNumbers {
			return fmt.Errorf("the formula could have more than %d literals and clauses", mostNumbers)
		}
	}
	return nil
}

// counted plans a formula whose clauses are simpler to count by a dry run.
func counted(variables int, list func(emit emitter)) plan {
	clauses := 0
	list(func(...int) bool {
		clauses++
		return true
	})
	return listed(variables, clauses, list)
}

// A numbering hands out new variables, and holds how many it has.
type numbering int

func (n *numbering) row(length int) []int {
	row := make([]int, length)
	for index := range row {
		*n++
		row[index] = int(*n)
	}
	return row
}

func (n *numbering) table(rows, columns int) [][]int {
	table := make([][]int, rows)
	for index := range table {
		table[index] = n.row(columns)
	}
	return table
}

func (emit emitter) atMostOne(variables []int) {
	for index, variable := range variables {
		for _, earlier := range variables[:index] {
			emit(-earlier, -variable)
		}
	}
}

// someIf says that the literal implies one of the others.
func (emit emitter) someIf(literal int, others []int) { emit(append([]int{-literal}, others...)...) }

// literalsOf returns both literals of each variable that occurs, the positive one first.
func literalsOf(formula *cnf.Formula) (literals []cnf.Literal) {
	for _, v := range minimality.Occurring(formula) {
		literals = append(literals, v.Literal(true), v.Literal(false))
	}
	return literals
}

func column(table [][]int, index int) []int {
	return lists.Map(table, func(row []int) int { return row[index] })
}

func numbersOf(clause []cnf.Literal) []int {
	return lists.Map(clause, func(l cnf.Literal) int { return int(l) })
}
