package certify

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/rules"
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
		line = dimacs.AppendTerminated(append(dimacs.AppendTerminated(line, lemma.Literals), ' '), lemma.Hints)
		buffered.Write(append(line, '\n')) // Flush reports a failure
	}
	return buffered.Flush()
}

// WriteClauses writes some clauses of a formula, such as a kernel, as DIMACS. The
// variables keep their numbers and their names. An assumption is a unit clause like
// any other, after a comment that says so. A quantified formula is written as
// QDIMACS, with the quantifiers of the variables in those clauses.
func WriteClauses(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	return dimacs.WriteClauses(output, formula, ids)
}

// WriteCore is WriteClauses with only the names of the variables in those clauses. For a
// formula whose cores are sets of rules it takes such a set, and writes DIMACS that is
// read back as those rules and the fixed clauses.
func WriteCore(output io.Writer, formula *cnf.Formula, ids []cnf.ClauseID) error {
	if formula.Layer().IsPlain() {
		return dimacs.WriteCore(output, formula, ids, formula.Clause)
	}
	core, err := rules.Keeping(formula, ids)
	if err != nil {
		return err
	}
	return dimacs.Convert(output, core)
}
