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

func (c *musCommand) findFalse(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, subset, err := createBoth(session, c.Output, c.Core)
	if err != nil {
		return err
	}
	document, err := certify.QuantifiedCore(status.context, formula)
	results := session.Results(output, subset)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	core, isCore := document.(*certificate.QuantifiedCore)
	if !isCore && c.JSON {
		return cli.WriteJSON(results, jsonCore{Status: certificate.StatusSatisfiable})
	} else if !isCore {
		fmt.Fprintln(results, "the quantified formula is true, so it has no false subset; a strategy:")
		return printQuantifiedProof(results, formula, document.(*certificate.Quantified))
	}
	if err := subset.Fill(func(file io.Writer) error { return certify.WriteCore(file, formula, core.Core) }); err != nil {
		return err
	}
	deficiency := deficiencyOf(formula, core.Core)
	if c.JSON {
		return cli.WriteJSON(results, jsonCore{Status: certificate.StatusUnsatisfiable, Core: core.Core, Deficiency: deficiency})
	}
	_, err = fmt.Fprintf(results, "a minimal false subset, in MF(%d), has %d of the %s:\n%s\n",
		deficiency, len(core.Core), words.Count(formula.Clauses(), "clause"), idsInWords(core.Core))
	if err != nil {
		return err
	}
	return printClauses(results, formula, core.Core)
}
