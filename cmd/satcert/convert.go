package main

import (
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
)

type convertCommand struct {
	File   string `arg:"" predictor:"file" help:"The formula, in any input format."`
	Output string `short:"o" default:"-" placeholder:"OUT.cnf" predictor:"file" help:"Write the DIMACS to this file instead of standard output."`
}

func (*convertCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Projected, TakesSoftClauses: true, TakesSubformulas: true}
}

func (*convertCommand) Help() string {
	return `Comments in the output preserve the names, the rules and the feature tree. The output has the same clauses as satcert reads from the source, so a certificate for either file is valid for both.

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
