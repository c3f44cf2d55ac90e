package main

import (
	"fmt"
	"io"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/minimality"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (c *musCommand) saturate(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	output, saturated, err := createBoth(session, c.Output, c.Saturate)
	if err != nil {
		return err
	}
	subset, err := session.Files.Create(c.Core)
	if err != nil {
		return err
	}
	document, err := certify.Saturate(status.context, formula)
	results := session.Results(output, saturated, subset)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	saturation, isSaturation := document.(*certificate.Saturation)
	if !isSaturation {
		return c.printSatisfiable(results, document.(*certificate.Solution).Model)
	}
	widened, err := minimality.Widened(formula, saturation)
	if err != nil {
		return err
	}
	if err := saturated.Fill(func(file io.Writer) error { return dimacs.WriteCore(file, formula, saturation.Core, widened.Clause) }); err != nil {
		return err
	}
	if err := subset.Fill(func(file io.Writer) error { return certify.WriteCore(file, formula, saturation.Core) }); err != nil {
		return err
	}
	if c.JSON {
		return cli.WriteJSON(results, struct {
			jsonCore
			Additions []certificate.Pair `json:"additions"`
		}{jsonCore{Status: certificate.StatusUnsatisfiable, Core: saturation.Core}, append([]certificate.Pair{}, saturation.Additions...)})
	}
	if err := printCore(results, "a minimal unsatisfiable subset", formula, formula, saturation.Core); err != nil {
		return err
	}
	_, err = fmt.Fprintf(results, "it is saturated with %s added\n", words.Count(len(saturation.Additions), "literal"))
	return err
}

func (c *musCommand) split(session *cli.Session, formula *cnf.Formula, status *statusLine) error {
	l, err := names.NewIndex(formula).Literal(*c.Split)
	if err == nil && l < 0 {
		err = fmt.Errorf("%.80q is negated; give the variable, as both of its values are taken", *c.Split)
	}
	if err != nil {
		return fmt.Errorf("--split: %w", err)
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	document, err := certify.Split(status.context, formula, l.Variable())
	results := session.Results(output)
	if err := c.finishProof(results, status, output, document, err); err != nil {
		return err
	}
	splitting, isSplitting := document.(*certificate.Splitting)
	if !isSplitting {
		return c.printSatisfiable(results, document.(*certificate.Solution).Model)
	}
	shared := minimality.Shared(splitting)
	if c.JSON {
		return cli.WriteJSON(results, struct {
			Status    certificate.Status `json:"status"`
			Variable  cnf.Variable       `json:"variable"`
			WhenTrue  []cnf.ClauseID     `json:"when_true"`
			WhenFalse []cnf.ClauseID     `json:"when_false"`
			Shared    []cnf.ClauseID     `json:"shared"`
		}{certificate.StatusUnsatisfiable, splitting.Variable, splitting.WhenTrue.Core, splitting.WhenFalse.Core, shared})
	}
	printHalf := func(assumed cnf.Literal, half certificate.Half) error {
		title := fmt.Sprintf("with variable %s %t, a minimal unsatisfiable subset", words.Literal(formula, l), assumed > 0)
		return printCore(results, title, formula, edit.Assuming(formula, assumed), half.Core)
	}
	if err := printHalf(l, splitting.WhenTrue); err != nil {
		return err
	}
	if err := printHalf(-l, splitting.WhenFalse); err != nil {
		return err
	}
	if len(shared) == 0 {
		_, err = fmt.Fprintln(results, "they share no clause")
	} else {
		_, err = fmt.Fprintf(results, "they share %s:\n%s\n", words.Count(len(shared), "clause"), idsInWords(shared))
	}
	return err
}
