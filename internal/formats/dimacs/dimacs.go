// Package dimacs writes formulas, and parts of them, as text. Variables keep their numbers.
package dimacs

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Writer writes DIMACS line by line. It keeps a failure for Flush to report.
type Writer struct{ buffered *bufio.Writer }

// NewWriter returns a writer that does its own buffering.
func NewWriter(output io.Writer) Writer { return Writer{bufio.NewWriterSize(output, 1<<16)} }

// Comment writes a c line. The text must have no line break.
func (w Writer) Comment(text string) { fmt.Fprintln(w.buffered, "c", text) }

// Name writes the comment that names a variable, if it has a name.
func (w Writer) Name(formula *cnf.Formula, variable cnf.Variable) {
	name := strings.Join(strings.Fields(formula.Name(variable)), " ")
	if strings.Contains(name, " ") && !strings.ContainsFunc(name, func(r rune) bool { return unicode.IsLetter(r) && r != 'e' && r != 'E' }) {
		name = `"` + name + `"` // lest it be taken for a clause or a constraint
	}
	if name != "" {
		w.Comment(fmt.Sprintf("%d %s", variable, name))
	}
}

// Header writes the p line, and the quantifiers in blocks that alternate.
func (w Writer) Header(variables, clauses int, prefix ...cnf.Quantifier) {
	fmt.Fprintln(w.buffered, "p cnf", variables, clauses)
	for len(prefix) > 0 {
		isUniversal, letter := prefix[0].Universal, "e"
		if isUniversal {
			letter = "a"
		}
		var block []cnf.Variable
		for ; len(prefix) > 0 && prefix[0].Universal == isUniversal; prefix = prefix[1:] {
			block = append(block, prefix[0].Variable)
		}
		fmt.Fprintf(w.buffered, "%s %s\n", letter, AppendTerminated(nil, block))
	}
}

// Clause writes a clause. It returns a failure too, so that a long formula can stop early.
func (w Writer) Clause(literals ...cnf.Literal) error {
	_, err := w.buffered.Write(append(AppendTerminated(w.buffered.AvailableBuffer(), literals), '\n'))
	return err
}

// Flush ends the formula.
func (w Writer) Flush() error { return w.buffered.Flush() }

// Write writes a formula with no comments.
func Write(output io.Writer, variables int, clauses [][]cnf.Literal, prefix ...cnf.Quantifier) error {
	writer := NewWriter(output)
	writer.Header(variables, len(clauses), prefix...)
	for _, clause := range clauses {
		writer.Clause(clause...)
	}
	return writer.Flush()
}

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
	writer := NewWriter(output)
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if allNames || used[variable] {
			writer.Name(formula, variable)
		}
	}
	prefix := slices.DeleteFunc(slices.Clone(formula.Prefix()), func(q cnf.Quantifier) bool { return !used[q.Variable] })
	writer.Header(formula.Variables(), len(ids), prefix...)
	for _, id := range ids {
		if names.IsAssumption(formula, id) {
			writer.Comment("assumed")
		}
		writer.Clause(literals(id)...)
	}
	return writer.Flush()
}

// AppendTerminated appends the numbers, each with a space after it, and then a 0.
func AppendTerminated[T ~int32](text []byte, numbers []T) []byte {
	for _, number := range numbers {
		text = append(strconv.AppendInt(text, int64(number), 10), ' ')
	}
	return append(text, '0')
}
