package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Each mode of musCommand has a flag in the group "mode", a case in mode, and a file.
type musCommand struct {
	File     string     `arg:"" predictor:"file" help:"The formula: DIMACS, or QDIMACS that is 2-CNF or Horn."`
	All      bool       `xor:"mode" help:"List every minimal unsatisfiable subset and every minimal correction set."`
	Limit    cli.Amount `placeholder:"K" help:"With --all, stop after K unsatisfiable subsets. 0 is no limit."`
	Smallest bool       `xor:"mode" help:"Find a subset with the fewest clauses."`
	Roles    bool       `xor:"mode" help:"Say which clauses are in every subset, in some, and in some refutation."`
	Budget   cli.Amount `placeholder:"STEPS" help:"With --roles, leave clauses undecided after this many steps (default: 2G)."`
	Saturate string     `xor:"mode" placeholder:"OUT.cnf" predictor:"file" help:"Add literals to the subset's clauses until none can take another, and write the result here."`
	Split    *string    `xor:"mode" placeholder:"VARIABLE" help:"Find a subset under each value of this variable, a number or a name."`
	Core     string     `placeholder:"OUT.cnf" predictor:"file" help:"Write the subset here, as DIMACS or QDIMACS."`
	JSON     bool       `name:"json" help:"Print the answer as JSON."`
	Output   string     `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*musCommand) Help() string {
	return `It prints the clauses' IDs, which are their positions in the file, and then the clauses if there are assumptions or, on a terminal, names. For a satisfiable formula it prints a model. For a quantified one it finds a minimal false subset, or prints a strategy.

Ctrl-C, SIGTERM and --timeout end --all, --smallest and --roles with what is proved so far, and exit code 3.

Example:

  satcert mus formula.cnf --core core.cnf
  satcert mus formula.cnf --all --limit 100 -o cores.jsonl.zst`
}

func (c *musCommand) Run(session *cli.Session) error {
	if err := c.refuseStrayFlags(); err != nil {
		return err
	}
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return err
	}
	if formula.Prefix() != nil && (c.All || c.Smallest || c.Roles || c.Saturate != "" || c.Split != nil) {
		return fmt.Errorf("%s: the formula is quantified (QDIMACS), and --all, --smallest, --roles, --saturate and --split are for plain formulas", files.Name(c.File))
	}
	status := newStatusLine(session)
	defer status.close()
	return c.mode(formula)(session, formula, status)
}

// A musMode runs its prover under status.context, and closes the status before it prints.
type musMode func(session *cli.Session, formula *cnf.Formula, status *statusLine) error

func (c *musCommand) mode(formula *cnf.Formula) musMode {
	switch {
	case formula.Prefix() != nil:
		return c.findFalse
	case c.All:
		return c.findAll
	case c.Smallest:
		return c.findSmallest
	case c.Roles:
		return c.findRoles
	case c.Saturate != "":
		return c.saturate
	case c.Split != nil:
		return c.split
	}
	return c.findOne
}

func (c *musCommand) refuseStrayFlags() error {
	switch {
	case c.Limit != 0 && !c.All:
		return errors.New("--limit goes only with --all")
	case c.Budget != 0 && !c.Roles:
		return errors.New("--budget goes only with --roles")
	case c.Core != "" && (c.All || c.Roles || c.Split != nil):
		return errors.New("--core writes one subset, so it cannot go with --all, --roles or --split")
	}
	return nil
}

// finishProof closes the status line, and saves the certificate unless the prover failed.
// A run that is stopped with nothing proved still has its line of JSON.
func (c *musCommand) finishProof(results io.Writer, status *statusLine, output *files.Output, document certificate.Document, failure error) error {
	status.close()
	if c.JSON && cli.ExitFor(failure) == cli.ExitUndecided {
		_ = cli.WriteJSON(results, jsonCore{Status: statusUnknown}) // the session reports a failed write
	}
	if failure != nil {
		return failure
	}
	return saveCertificate(output, document)
}
