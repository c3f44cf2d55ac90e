// Package dimacs writes parts of a formula as text. Variables keep their numbers.
package dimacs

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteClauses writes these clauses, with the names of all variables.
func WriteClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	return write(output, formula, ids, formula.Clause, true)
}

// WriteCore writes the literals that the function gives for these clauses, with only the
// names of the variables that they use.
func WriteCore(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID, literals func(cnf.ClauseID) []cnf.Literal) error {
	return write(output, formula, ids, literals, false)
}

func write(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID, literals func(cnf.ClauseID) []cnf.Literal, allNames bool) error {
	used := make([]bool, formula.Variables()+1)
	for _, id := range ids {
		if !formula.HasClause(id) {
			return fmt.Errorf("the formula has no clause %d", id)
		}
		for _, l := range literals(id) {
			used[l.Variable()] = true
		}
	}
	buffered := bufio.NewWriter(output)
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if name := formula.Name(variable); name != "" && (allNames || used[variable]) {
			fmt.Fprintf(buffered, "c %d %s\n", variable, name)
		}
	}
	fmt.Fprintf(buffered, "p cnf %d %d\n", formula.Variables(), len(ids))
	writePrefix(buffered, formula.Prefix(), used)
	for _, id := range ids {
		if names.IsAssumption(formula, id) {
			buffered.WriteString("c assumed\n")
		}
		buffered.Write(append(AppendTerminated(buffered.AvailableBuffer(), literals(id)), '\n'))
	}
	return buffered.Flush()
}

// writePrefix binds the variables that are used, in blocks that alternate.
func writePrefix(output io.Writer, prefix []cnf.Quantifier, used []bool) {
	left := slices.DeleteFunc(slices.Clone(prefix), func(q cnf.Quantifier) bool { return !used[q.Variable] })
	for len(left) > 0 {
		isUniversal, letter := left[0].Universal, "e"
		if isUniversal {
			letter = "a"
		}
		var block []cnf.Variable
		for ; len(left) > 0 && left[0].Universal == isUniversal; left = left[1:] {
			block = append(block, left[0].Variable)
		}
		fmt.Fprintf(output, "%s %s\n", letter, AppendTerminated(nil, block))
	}
}

// AppendTerminated appends the numbers, each with a space after it, and then a 0.
func AppendTerminated[T ~int32](text []byte, numbers []T) []byte {
	for _, number := range numbers {
		text = append(strconv.AppendInt(text, int64(number), 10), ' ')
	}
	return append(text, '0')
}
