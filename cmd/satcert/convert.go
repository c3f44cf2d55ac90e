package main

import (
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
)

type convertCommand struct {
	File   string `arg:"" predictor:"file" help:"The formula, in any input format."`
	Output string `short:"o" default:"-" placeholder:"OUT.cnf" predictor:"file" help:"Write the DIMACS here, not to standard output."`
}

func (*convertCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Projected, TakesSoftClauses: true, TakesSubformulas: true}
}

func (*convertCommand) Help() string {
	return `The comments keep the names, the rules and the feature tree. The output has the digest of its source, so a certificate verifies against either file.

Example:

  satcert convert model.uvl -o model.cnf`
}

func (c *convertCommand) Run(session *cli.Session) error {
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	return output.Fill(func(file io.Writer) error { return certify.Convert(file, formula) })
}
