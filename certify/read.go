package certify

import (
	"io"
	"os"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
)

// ReadOptions adjusts ReadFormula. The zero value is ready to use.
type ReadOptions struct {
	// Format is dimacs, uvl, featureide, boole, gcnf or wcnf. If it is empty, the file's name or content tells.
	Format string
	// Show and Hide are lists of numbers, names and patterns, such as "Lamp,CONFIG_*". They, HideHelpers
	// and HideMarked change what the formula's Projection returns, to be passed to Count and the others.
	Show, Hide  []string
	HideHelpers bool
	// HideMarked lists "abstract", "hidden" or "unnamed". It leaves out the features that are marked
	// abstract, those that are hidden or below a hidden one, or the variables that lack a name.
	HideMarked []string
	// MaxVariables and Warn are as in cnf.ReadOptions, and MaxUnpacked as in OpenOptions.
	MaxVariables int
	MaxUnpacked  int64
	Warn         func(*cnf.Defect)
}

// ReadFormula reads a file in any input format, however it was saved, as the commands do.
// Malformed text gives a *cnf.Defect.
//
// Rules are translated into clauses. The file's own variables come first, and any helper
// variables after them. Those follow from the others, so they change no count. Own leaves them
// out of a model. The soft clauses of WCNF are clauses like the others, except in cores.
func ReadFormula(path string, options ReadOptions) (*cnf.Formula, error) {
	marks, err := names.ParseMarks(options.HideMarked...)
	if err != nil {
		return nil, err
	}
	set := &files.Set{Stdin: os.Stdin, MaxUnpacked: options.MaxUnpacked}
	formula, err := formulas.Read(set, path, formulas.Options{Format: options.Format, MaxVariables: options.MaxVariables, Warn: options.Warn})
	if err != nil {
		return nil, err
	}
	return names.Selection{Show: options.Show, Hide: options.Hide, HideHelpers: options.HideHelpers, HideMarked: marks}.Apply(formula)
}

// Own returns the literals of a model or a backbone that are over the file's own variables,
// and not hidden by ReadOptions.
func Own(formula *cnf.Formula, literals []cnf.Literal) []cnf.Literal {
	return names.Shown(formula, literals)
}

// Convert writes the formula as DIMACS, with its names, rules and feature tree in comments.
// The output has the same digest, and cnf.Read reads it.
func Convert(output io.Writer, formula *cnf.Formula) error { return dimacs.Convert(output, formula) }
