package verification

import (
	"errors"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// check checks one certificate, or the shards of one run, and prints the models that are asked for.
func (c *Command) check(session *cli.Session, formula *cnf.Formula, sources []proofs.Source, options proofs.Options) (*statement, error) {
	ctx := session.Context()
	printer := c.newModelPrinter(ctx, session.Stdout, formula, &options)
	report, check := verdicts.Check(ctx, formula, sources, options)
	if err := printer.Flush(); err != nil {
		return nil, err
	}
	printsEach := c.CSV && talliesIn(formula, report).Each != nil
	request := c.Request(session, formula, c.Limits)
	request.Expect, request.ModelsAreWanted = c.Expect, printer.layout != nil && !printsEach
	verdict, err := verdicts.Reach(ctx, request, report, check)
	if err != nil {
		return nil, err
	}
	printer.formula = verdict.Formula
	if err := printer.finish(verdict.Report.Document, verdict.Held); errors.Is(err, proofs.ErrUnfinished) {
		verdict.Check = err
	} else if err != nil {
		return nil, err
	}
	if tallies := talliesIn(formula, verdict.Report); printsEach && tallies.Each != nil {
		_ = tallies.WriteCSV(session.Stdout) // the session reports a failed write
	}
	if request.ModelsAreWanted && verdict.Check == nil && !printer.printed && !verdict.HasNoModel() {
		session.Warn("no model is printed, as the certificate lists none; that does not mean that the formula has none")
	}
	return &statement{Verdict: verdict, eachIsPrinted: printsEach}, Warn(session, c.File, verdict)
}

// talliesIn returns what is derived from a count, and no tallies for any other kind.
func talliesIn(formula *cnf.Formula, report proofs.Report) Tallies {
	result, isCount := report.Result.(*certificate.CountResult)
	if !isCount {
		return Tallies{}
	}
	return Tallies{Formula: formula, Models: result.Models, Weight: result.Weight, Each: result.Each}
}
