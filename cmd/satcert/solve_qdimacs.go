package main

import (
	"bufio"
	"fmt"
	"io"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// printQDIMACSResult prints the result lines of the QDIMACS standard. A nil answer
// is for a run that was stopped.
//
// The standard's V lines are optional, and are printed where the certificate proves
// them: a winning strategy's first moves depend on nothing, so they win as they are.
func printQDIMACSResult(output io.Writer, formula *cnf.Formula, answer *certificate.Quantified) cli.Exit {
	lines := bufio.NewWriter(output)
	defer lines.Flush() // the session reports a failed write
	result, exit := 0, cli.ExitUnsatisfiable
	if answer == nil {
		result, exit = -1, cli.ExitUndecided
	} else if answer.Status == certificate.StatusSatisfiable {
		result, exit = 1, cli.ExitSatisfiable
	}
	fmt.Fprintln(lines, "s cnf", result, formula.Variables(), formula.Clauses())
	if exit != cli.ExitSatisfiable {
		return exit
	}
	isInner := innerVariables(formula)
	for _, move := range answer.Strategy {
		if !isInner[move.Literal.Variable()] {
			fmt.Fprintln(lines, "V", move.Literal, 0)
		}
	}
	return exit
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
