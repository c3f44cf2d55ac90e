package main

import (
	"fmt"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// projectedInput is the formula of a command that ranges over models.
type projectedInput struct {
	File         string `arg:"" predictor:"file" help:"The formula."`
	NoProjection bool   `question:"" help:"Use all variables, even if the file's 'c p show' or 'c ind' lines choose only some."`
}

// read returns the formula and its projection, which is nil for all variables.
func (p projectedInput) read(session *cli.Session) (*cnf.Formula, []cnf.Variable, error) {
	formula, err := session.ReadPlainFormula(p.File)
	if err != nil {
		return nil, nil, err
	}
	projection, err := p.review(session, formula, false)
	return formula, projection, err
}

// review warns of what the command does not use, and returns the projection.
func (p projectedInput) review(session *cli.Session, formula *cnf.Formula, weighted bool) (_ []cnf.Variable, err error) {
	if formula.Weighted() && !weighted {
		err = session.WarnOfInput(files.Name(p.File) + ": the weights (" + weightKeyword(formula) + ") are ignored; each model counts once")
	}
	if warning := weights.UnappliedMultiplier(formula); err == nil && warning != "" {
		err = session.WarnOfInput(files.Name(p.File) + ": " + warning)
	}
	if err == nil {
		err = p.warnOfTask(session, formula)
	}
	if err != nil || p.NoProjection {
		return nil, err
	}
	projection, err := formula.Projection()
	if err != nil {
		return nil, fmt.Errorf("%w; --no-projection ignores the line", err)
	}
	if projection == nil || len(projection) == formula.Variables() {
		return nil, nil
	}
	session.Note("projecting on " + words.Variables(formula, projection))
	return projection, nil
}
