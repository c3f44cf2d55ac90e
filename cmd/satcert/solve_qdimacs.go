package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// printQDIMACSResult prints the result lines of the QDIMACS standard.
//
// The standard's V lines are optional, and are printed where the certificate proves
// them: a winning strategy's first moves depend on nothing, so they win as they are.
func printQDIMACSResult(output io.Writer, formula *cnf.Formula, status certificate.Status, answer *certificate.Quantified) {
	lines := bufio.NewWriter(output)
	defer lines.Flush() // the session reports a failed write
	result := map[certificate.Status]int{certificate.StatusSatisfiable: 1, certificate.StatusUnsatisfiable: 0, statusUnknown: -1}[status]
	fmt.Fprintln(lines, "s cnf", result, formula.Variables(), formula.Clauses())
	if status != certificate.StatusSatisfiable {
		return
	}
	// Only the first moves are printed, and those are constants. One that is not listed is false.
	isTrue := make([]bool, formula.Variables()+1)
	for _, move := range answer.Strategy {
		isTrue[move.Literal.Variable()] = move.Literal > 0
	}
	for _, conjunction := range answer.Conjunctions {
		isTrue[conjunction.Literal.Variable()] = conjunction.Literal > 0
	}
	for variable, isInner := range innerVariables(formula) {
		if variable > 0 && !isInner {
			fmt.Fprintln(lines, "V", cnf.Variable(variable).Literal(isTrue[variable]), 0)
		}
	}
}

// innerVariables marks the first universal variable and all that are bound after it.
func innerVariables(formula *cnf.Formula) []bool {
	isInner := make([]bool, formula.Variables()+1)
	isPastUniversal := false
	for _, quantifier := range formula.Prefix() {
		isPastUniversal = isPastUniversal || quantifier.Universal
		isInner[quantifier.Variable] = isPastUniversal
	}
	return isInner
}
