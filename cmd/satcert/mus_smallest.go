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

type jsonSmallest struct {
	jsonCore
	Smallest bool `json:"smallest"`
	Bound    int  `json:"lower_bound"`
}

func (c *musCommand) findSmallest(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, subset, err := createBoth(session, c.Output, c.Core)
	if err != nil {
		return err
	}
	document, err := certify.SmallestCore(status.context, formula)
	results := session.Results(output, subset)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	found, hasCore := document.(*certificate.SmallestCore)
	if !hasCore {
		return c.printSatisfiable(results, document.(*certificate.Solution).Model)
	}
	core := found.Core.Clauses
	if err := subset.Fill(func(file io.Writer) error { return certify.WriteCore(file, formula, core) }); err != nil {
		return err
	}
	isSmallest := found.Bound == len(core)
	if c.JSON {
		return undecidedIf(!isSmallest, cli.WriteJSON(results, jsonSmallest{jsonCore{Status: certificate.StatusUnsatisfiable, Core: core}, isSmallest, found.Bound}))
	}
	size := fmt.Sprintf("%d of the %s", len(core), words.Count(formula.Clauses(), "clause"))
	title := "a smallest unsatisfiable subset has " + size
	if !isSmallest {
		title = fmt.Sprintf("stopped before a subset was proved smallest; none has fewer than %s, and this minimal one has %s", words.Count(found.Bound, "clause"), size)
	}
	if _, err = fmt.Fprintf(results, "%s:\n%s\n", title, idsInWords(core)); err == nil {
		err = printClauses(results, formula, core)
	}
	return undecidedIf(!isSmallest, err)
}
