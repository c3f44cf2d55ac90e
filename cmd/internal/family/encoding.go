package family

import (
	"fmt"
	"slices"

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

// clausesOf leaves out tautologies, which are no part of a formula.
func clausesOf(formula *cnf.Formula) (clauses [][]cnf.Literal) {
	for _, clause := range formula.All() {
		clauses = append(clauses, clause)
	}
	return clauses
}

// occurring returns the variables that are in some clause, in order. It is never nil.
func occurring(formula *cnf.Formula) []cnf.Variable {
	variables := []cnf.Variable{}
	for _, clause := range formula.All() {
		for _, l := range clause {
			variables = append(variables, l.Variable())
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// literalsOf returns both literals of each variable that occurs, the positive one first.
func literalsOf(formula *cnf.Formula) (literals []cnf.Literal) {
	for _, v := range occurring(formula) {
		literals = append(literals, v.Literal(true), v.Literal(false))
	}
	return literals
}

// each returns the variable that the function gives for each item.
func each[Item any](items []Item, variable func(Item) int) []int {
	variables := make([]int, len(items))
	for index, item := range items {
		variables[index] = variable(item)
	}
	return variables
}

func column(table [][]int, index int) []int {
	return each(table, func(row []int) int { return row[index] })
}
