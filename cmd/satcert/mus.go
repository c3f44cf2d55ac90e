package main

import (
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/proofs/cnf"
)

// Each mode of musCommand has a flag in the group "mode", a case in mode, and a file.
type musCommand struct {
	File   string `arg:"" predictor:"file" help:"The formula."`
	Core   string `placeholder:"OUT.cnf" predictor:"file" help:"Write the subset here, as DIMACS."`
	JSON   bool   `name:"json" help:"Print the answer as JSON."`
	Output string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*musCommand) Help() string {
	return `It prints the clauses' IDs, which are their positions in the file, and then the clauses if they have names or there are assumptions. For a satisfiable formula it prints a model.

Example:

  satcert mus formula.cnf --core core.cnf`
}

func (c *musCommand) Run(session *cli.Session) error {
	formula, err := session.ReadPlainFormula(c.File)
	if err != nil {
		return err
	}
	status := newStatusLine(session)
	defer status.close()
	return c.mode()(session, formula, status)
}

// A musMode runs its prover under status.context, and closes the status before it prints.
type musMode func(session *cli.Session, formula *cnf.Formula, status *statusLine) error

func (c *musCommand) mode() musMode {
	return c.findOne
}
