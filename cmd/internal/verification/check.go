package verification

import (
	"cmp"
	"errors"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// check checks one certificate, or the shards of one run, and prints the models that are asked for.
func (c *Command) check(session *cli.Session, formula *cnf.Formula, sources []proofs.Source, options proofs.Options) (*statement, error) {
	ctx := session.Context()
	printer := c.newModelPrinter(ctx, session.Stdout, formula, &options)
	report, verdict := proofs.VerifyShards(ctx, formula, sources, options)
	if err := printer.Flush(); err != nil {
		return nil, err
	}
	switch cli.ExitFor(verdict) {
	case cli.ExitBadInput:
		return nil, verdict
	case cli.ExitRejected:
		return &statement{Findings: &verdicts.Findings{}, formula: formula, verdict: verdict}, nil
	}
	hasOtherWeights, stop := weights.Differ(ctx, formula, report.Document, cmp.Or(options.MaxWork, proofs.DefaultMaxWork))
	if stop != nil {
		return stoppedBy(stop), nil
	}
	said := &statement{Findings: verdicts.Of(formula, report, hasOtherWeights), formula: formula, report: report, verdict: verdict}
	if err := printer.finish(report.Document, said.Held); errors.Is(err, proofs.ErrUnfinished) {
		said.verdict = err
	} else if err != nil {
		return nil, err
	}
	if tallies := talliesIn(formula, report); c.CSV && tallies.Each != nil {
		said.eachIsPrinted = true
		_ = tallies.WriteCSV(session.Stdout) // the session reports a failed write
	}
	terms := verdicts.Terms{Fault: c.projectionFault(formula, said.Projection), ModelsAreWanted: printer.layout != nil && !said.eachIsPrinted}
	if hasOtherWeights {
		terms.Fault = cmp.Or(terms.Fault, "the certificate has weights other than those that this file's comments give")
	}
	if terms.ModelsAreWanted && said.verdict == nil && !printer.printed && !said.HasNoModel() {
		session.Warn("no model is printed, as the certificate lists none; that does not mean that the formula has none")
	}
	terms.HasOtherNames = report.Document != nil && report.Document.Head().Formula.HasOtherNames(formula)
	for _, expectation := range c.Expect {
		said.judgements = append(said.judgements, said.Judge(expectation, terms))
	}
	if terms.HasOtherNames && len(c.Expect) == 0 {
		if err := session.WarnOfInput(files.Name(c.File) + ": " + words.OtherNames); err != nil {
			return nil, err
		}
	}
	return said, c.warn(session, said, terms.Fault)
}

// warn says where the models are not as the file's comments have them. Under --expect, a
// fault has failed the expectations instead.
func (c *Command) warn(session *cli.Session, said *statement, fault string) error {
	var warnings []string
	isClosedForm := verdicts.ClosedForm(said.report.Document) != ""
	if len(c.Expect) == 0 && fault != "" && (said.Ranges || isClosedForm) {
		warnings = append(warnings, fault)
	}
	if len(c.Expect) == 0 && said.OtherRules != "" {
		warnings = append(warnings, said.OtherRules)
	}
	if said.IgnoresWeights {
		warnings = append(warnings, "the weights are ignored by the certificate; each model counts once")
	}
	for _, warning := range warnings {
		warning = files.Name(c.File) + ": " + warning
		if isClosedForm {
			session.Warn(warning) // even under --strict, as classify writes the same certificate whatever the comments say
		} else if err := session.WarnOfInput(warning); err != nil {
			return err
		}
	}
	return nil
}

// talliesIn returns what is derived from a count, and no tallies for any other kind.
func talliesIn(formula *cnf.Formula, report proofs.Report) Tallies {
	result, isCount := report.Result.(*certificate.CountResult)
	if !isCount {
		return Tallies{}
	}
	return Tallies{Formula: formula, Models: result.Models, Weight: result.Weight, Each: result.Each}
}
