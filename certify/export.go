package certify

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// WriteLRAT writes a solution's refutation as a text LRAT proof.
func WriteLRAT(output io.Writer, solution *certificate.Solution) error {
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

// WriteClauses writes some clauses of a formula, such as a kernel or a core, as
// DIMACS. The variables keep their numbers and their names.
func WriteClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	for _, id := range ids {
		if !formula.HasClause(id) {
			return fmt.Errorf("the formula has no clause %d", id)
		}
	}
	buffered := bufio.NewWriter(output)
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if name := formula.Name(variable); name != "" {
			fmt.Fprintf(buffered, "c %d %s\n", variable, name)
		}
	}
	fmt.Fprintf(buffered, "p cnf %d %d\n", formula.Variables(), len(ids))
	for _, id := range ids {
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
