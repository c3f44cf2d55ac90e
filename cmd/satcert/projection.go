package main

import (
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// projectedInput is the formula of a command that ranges over models.
type projectedInput struct {
	File         string `arg:"" predictor:"file" help:"The formula."`
	NoProjection bool   `help:"Range over all variables, whatever the 'c p show' and 'c ind' lines say."`
}

// read returns the formula and its projection, which is nil for all variables.
func (p projectedInput) read(session *cli.Session) (*cnf.Formula, []cnf.Variable, error) {
	formula, err := session.ReadPlainFormula(p.File)
	if err == nil && formula.Weighted() {
		err = session.WarnOfInput(files.Name(p.File) + ": the weights (c p weight) are ignored; each model counts once")
	}
	if err != nil || p.NoProjection {
		return formula, nil, err
	}
	projection, err := formula.Projection()
	if err != nil {
		return nil, nil, fmt.Errorf("%w; --no-projection ignores the line", err)
	}
	if projection == nil || len(projection) == formula.Variables() {
		return formula, nil, nil
	}
	session.Note("projecting on " + words.Variables(formula, projection))
	return formula, projection, nil
}
