package certify

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/satcert/satcert/internal/names"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteLRAT writes a solution's refutation as a text LRAT proof.
func WriteLRAT(output io.Writer, solution *certificate.Solution) error {
	if solution.Membership != nil {
		return fmt.Errorf("the reason is that the formula is %s, which LRAT cannot express", solution.Membership.Class)
	}
	if solution.Refutation == nil {
		return errors.New("a satisfiable formula has no LRAT proof")
	}
	buffered := bufio.NewWriter(output)
	for index, lemma := range solution.Refutation {
		line := append(strconv.AppendInt(buffered.AvailableBuffer(), int64(solution.Formula.Clauses+1+index), 10), ' ')
		line = appendTerminated(append(appendTerminated(line, lemma.Literals), ' '), lemma.Hints)
		buffered.Write(append(line, '\n')) // Flush reports a failure
	}
	return buffered.Flush()
}

// WriteClauses writes some clauses of a formula, such as a kernel, as DIMACS. The
// variables keep their numbers and their names. An assumption is a unit clause like
// any other, after a comment that says so.
func WriteClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	return writeClauses(output, formula, ids, true)
}

// WriteCore is WriteClauses with only the names of the variables in those clauses.
func WriteCore(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	return writeClauses(output, formula, ids, false)
}

func writeClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID, allNames bool) error {
	used := make([]bool, formula.Variables()+1)
	for _, id := range ids {
		if !formula.HasClause(id) {
			return fmt.Errorf("the formula has no clause %d", id)
		}
		for _, l := range formula.Clause(id) {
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
	for _, id := range ids {
		if names.IsAssumption(formula, id) {
			buffered.WriteString("c assumed\n")
		}
		buffered.Write(append(appendTerminated(buffered.AvailableBuffer(), formula.Clause(id)), '\n'))
	}
	return buffered.Flush()
}

func appendTerminated[T ~int32](text []byte, numbers []T) []byte {
	for _, number := range numbers {
		text = append(strconv.AppendInt(text, int64(number), 10), ' ')
	}
	return append(text, '0')
}
