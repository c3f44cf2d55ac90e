package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
)

type musCommand struct {
	File   string `arg:"" predictor:"file" help:"The formula."`
	Core   string `placeholder:"OUT.cnf" predictor:"file" help:"Write the subset here, as DIMACS."`
	Output string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*musCommand) Help() string {
	return `It prints the clauses' IDs, which are their positions in the file. For a satisfiable formula it prints a model.

Example:

  satcert mus formula.cnf --core core.cnf`
}

func (c *musCommand) Run(session *cli.Session) error {
	formula, err := session.ReadPlainFormula(c.File)
	if err != nil {
		return err
	}
	output, subset, err := createBoth(session, c.Output, c.Core)
	if err != nil {
		return err
	}
	document, err := certify.MinimalCore(session.Context(), formula)
	if err == nil {
		err = saveCertificate(output, document)
	}
	if err != nil {
		return err
	}
	results := session.Results(output, subset)
	core, isCore := document.(*certificate.Core)
	if !isCore {
		fmt.Fprintln(results, "the formula is satisfiable, so it has no unsatisfiable subset; a model:")
		return printModel(results, document.(*certificate.Solution).Model)
	}
	if err := subset.Fill(func(file io.Writer) error { return certify.WriteClauses(file, formula, core.Core) }); err != nil {
		return err
	}
	_, err = fmt.Fprintf(results, "a minimal unsatisfiable subset, in MU(%d), has %d of the %s:\n%s\n",
		len(core.Core)-variablesIn(formula, core.Core), len(core.Core), words.Count(formula.Clauses(), "clause"), strings.Trim(fmt.Sprint(core.Core), "[]"))
	return err
}
