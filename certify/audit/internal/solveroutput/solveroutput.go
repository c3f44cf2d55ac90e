// Package solveroutput reads what SAT solvers and model enumerators print: the s
// and v lines of the SAT competition, and MiniSat's result file.
package solveroutput

import (
	"io"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/scan"
)

// A Model is the literals of some v lines, up to their 0. They are as the solver
// wrote them, so any of them may be repeated or out of range.
type Model struct {
	Literals []int64
	// Line is where the model starts.
	Line int
}

// A Summary is what an output's s lines say. Each field that names a line is 0 if
// there is no such line.
type Summary struct {
	SatisfiableLine int
	// UnsatisfiableLine does not count the line with which CryptoMiniSat ends a
	// list, to say that there is no further model.
	UnsatisfiableLine int
	UnknownLine       int
	// Solutions is the number that PicoSAT gives on SolutionsLine.
	Solutions     int64
	SolutionsLine int
}

type reader struct {
	*scan.Scanner
	summary Summary
	model   Model
	longest int
	visit   func(Model) error
}

// Read calls visit with each model, which is valid during the call, and stops at
// its first error. Text that is not a solver's output gives a *cnf.Defect.
func Read(input io.Reader, name string, variables int, visit func(Model) error) (Summary, error) {
	// A model that is only a little too long is for visit to refute.
	r := reader{Scanner: scan.NewScanner(input, name), longest: 2*variables + 1<<16, visit: visit}
	for r.NextLine() {
		if err := r.readLine(); err != nil {
			return r.summary, err
		}
	}
	if r.model.Line != 0 {
		return r.summary, r.unfinished()
	}
	return r.summary, r.Err()
}

func (r *reader) unfinished() error {
	return r.Defect("the model that starts on line %d has no final 0; the output may be cut short", r.model.Line)
}

func (r *reader) readLine() error {
	switch initial := r.Initial(); {
	case initial == 'c' || initial == '*': // clasp starts its notices with ***
		return nil
	case initial == '-' || initial == '+' || initial-'0' <= 9:
		return r.readLiterals()
	}
	switch word := r.Word(); string(word) {
	case "v", "V":
		return r.readLiterals()
	case "C":
		return nil
	case "s", "S":
		return r.readStatus(string(r.Word()))
	case "SAT", "UNSAT", "INDET", "SATISFIABLE", "UNSATISFIABLE":
		return r.readStatus(string(word))
	default:
		return r.Defect("the line starts with %q, and a solver's lines start with c, s or v", word)
	}
}

func (r *reader) readLiterals() error {
	for r.HasWord() {
		if r.model.Line == 0 {
			r.model.Line = r.Line()
		}
		number, err := r.Number()
		switch {
		case err != nil:
			return err
		case number == 0:
			if err := r.visit(r.model); err != nil {
				return err
			}
			r.model = Model{Literals: r.model.Literals[:0]}
		case len(r.model.Literals) == r.longest:
			return r.Defect("the model that starts on line %d has far more literals than the formula has variables", r.model.Line)
		default:
			r.model.Literals = append(r.model.Literals, number)
		}
	}
	return nil
}

func (r *reader) readStatus(status string) (err error) {
	if r.model.Line != 0 {
		return r.unfinished()
	}
	switch summary := &r.summary; strings.ToUpper(status) {
	case "SATISFIABLE", "SAT":
		r.note(&summary.SatisfiableLine)
	case "UNSATISFIABLE", "UNSAT":
		if summary.SatisfiableLine == 0 {
			r.note(&summary.UnsatisfiableLine)
		}
	case "UNKNOWN", "INDETERMINATE", "INDET":
		r.note(&summary.UnknownLine)
	case "SOLUTIONS":
		if summary.Solutions, err = r.Number(); err == nil && summary.Solutions < 0 {
			err = r.Defect("%d is not a number of solutions", summary.Solutions)
		}
		summary.SolutionsLine = r.Line()
	default:
		err = r.Defect("the status %q is none of SATISFIABLE, UNSATISFIABLE, UNKNOWN and SOLUTIONS", status)
	}
	return err
}

func (r *reader) note(firstLine *int) {
	if *firstLine == 0 {
		*firstLine = r.Line()
	}
}
