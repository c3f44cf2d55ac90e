package main

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/findings"
	"github.com/satcert/satcert/internal/solving/cores/roles"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type jsonRoles struct {
	jsonCore
	findings.JSONRoles
}

func (c *musCommand) findRoles(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	document, err := certify.Roles(status.context, formula, certify.RolesOptions{Budget: int64(c.Budget)})
	if found, isRoles := document.(*certificate.Roles); isRoles && len(found.Undecided) > 0 {
		output.MarkPartial()
	}
	results := session.Results(output)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	if solution, isSatisfiable := document.(*certificate.Solution); isSatisfiable && c.JSON {
		return cli.WriteJSON(results, jsonRoles{jsonCore: jsonCore{Status: solution.Status, Model: solution.Model}})
	} else if isSatisfiable {
		return c.printSatisfiable(results, solution.Model)
	}
	found := document.(*certificate.Roles)
	if c.JSON {
		err = cli.WriteJSON(results, jsonRoles{jsonCore{Status: certificate.StatusUnsatisfiable}, findings.RolesIn(found)})
	} else {
		err = printRoles(results, formula, found)
	}
	if undecided := len(found.Undecided); undecided > 0 && status.context.Err() == nil {
		session.Note(fmt.Sprintf("the budget ran out with %s undecided; raise it with --budget", words.Count(undecided, "clause")))
	} else if undecided > 0 {
		session.Note(fmt.Sprintf("%s undecided: %s", words.Count(undecided, "clause"), cli.Explain(status.context.Err())))
	}
	return undecidedIf(len(found.Undecided) > 0, err)
}

// printRoles writes out only the clauses that are known to be in a core.
func printRoles(output io.Writer, formula *cnf.Formula, found *certificate.Roles) (err error) {
	for _, group := range roles.Groups(formula, found) {
		title := fmt.Sprintf("%s, %s (%d)", group.Name, group.Meaning, len(group.Clauses))
		if group.IsInACore {
			err = printSubset(output, formula, title, group.Clauses)
		} else if len(group.Clauses) > 0 {
			_, err = fmt.Fprintf(output, "%s: %s\n", title, idsInWords(group.Clauses))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
