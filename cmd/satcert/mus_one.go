package main

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// jsonCore is the answer of a mode that gives one core, or else a model.
type jsonCore struct {
	Status certificate.Status `json:"status"`
	Core   []cnf.ClauseID     `json:"core,omitzero"`
	Model  []cnf.Literal      `json:"model,omitzero"`
	// Deficiency is given for a quantified formula. It is never 0.
	Deficiency int `json:"deficiency,omitzero"`
}

func (c *musCommand) findOne(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, subset, err := createBoth(session, c.Output, c.Core)
	if err != nil {
		return err
	}
	document, err := certify.MinimalCore(status.context, formula)
	results := session.Results(output, subset)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	core, isCore := document.(*certificate.Core)
	if !isCore {
		return c.printSatisfiable(results, document.(*certificate.Solution).Model)
	}
	if err := subset.Fill(func(file io.Writer) error { return certify.WriteCore(file, formula, core.Core) }); err != nil {
		return err
	}
	if c.JSON {
		return cli.WriteJSON(results, jsonCore{Status: certificate.StatusUnsatisfiable, Core: core.Core})
	}
	const title = "a minimal unsatisfiable subset"
	// Scripts take the last line for the IDs, so a pipe gets the clauses only with assumptions.
	if screenColumns() == 0 && formula.Assumptions() == nil {
		return printCoreIDs(results, title, formula, formula, core.Core)
	}
	return printCore(results, title, formula, formula, core.Core)
}

// printCore prints a core of the edited formula, with its clauses as the file has them.
func printCore(results io.Writer, title string, formula, edited *cnf.Formula, core []cnf.ClauseID) error {
	if err := printCoreIDs(results, title, formula, edited, core); err != nil {
		return err
	}
	return printClauses(results, formula, core)
}

func printCoreIDs(results io.Writer, title string, formula, edited *cnf.Formula, core []cnf.ClauseID) error {
	_, err := fmt.Fprintf(results, "%s, in MU(%d), has %d of the %s:\n%s\n",
		title, deficiencyOf(edited, core), len(core), words.Count(formula.Clauses(), "clause"), idsInWords(core))
	return err
}

func (c *musCommand) printSatisfiable(results io.Writer, model []cnf.Literal) error {
	if c.JSON {
		return cli.WriteJSON(results, jsonCore{Status: certificate.StatusSatisfiable, Model: model})
	}
	fmt.Fprintln(results, "the formula is satisfiable, so it has no unsatisfiable subset; a model:")
	return printModel(results, model)
}
