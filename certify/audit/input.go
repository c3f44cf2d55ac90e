package audit

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/proofs/cnf"
)

func (a *auditor) readFormula(ctx context.Context) (err error) {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if a.options.ReadFormula != nil {
		a.formula, err = a.options.ReadFormula(a.claims.Formula)
		return err
	}
	input, err := a.open(ctx, a.claims.Formula)
	if err != nil {
		return err
	}
	defer input.Close()
	imports := formulas.Importer(new(files.Set), a.claims.Formula)
	if a.options.Open != nil { // its paths need not be those of the disk
		imports = func(string, func(*cnf.Defect)) (_, _ string, _ error) {
			return "", "", errors.New("a model with imports needs Options.ReadFormula")
		}
	}
	a.formula, err = formulas.ReadText(input, a.claims.Formula, imports, formulas.Options{})
	return err
}

// open returns a file whose reads fail once the context ends.
func (a *auditor) open(ctx context.Context, path string) (input io.ReadCloser, err error) {
	if a.options.Open != nil {
		input, err = a.options.Open(path)
	} else {
		input, err = os.Open(path)
	}
	return stoppable{input, ctx}, err
}

// nameOf returns what reasons call a file, by the custom that - is standard input.
func nameOf(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

type stoppable struct {
	io.ReadCloser
	ctx context.Context
}

func (s stoppable) Read(buffer []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.ReadCloser.Read(buffer)
}
