package main

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type diffCommand struct {
	Old    string                    `arg:"" predictor:"file" help:"The earlier version."`
	New    string                    `arg:"" predictor:"file" help:"The later version, in any format."`
	JSON   bool                      `name:"json" help:"Print the result as JSON."`
	Expect verification.Expectations `placeholder:"RELATION" help:"Say which change passes: wider if no product may be lost, narrower if none may be gained, or same (the default). If the flag is repeated, each must hold."`
	Budget cli.Amount                `placeholder:"STEPS" help:"Give up on counting after this many steps (default: 2G, a few seconds). The rest of the answer is still given."`
	verification.Renaming
	sarifFlag
	markdownFlag
	Output string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate, which holds the answer and its proof, to this file."`
}

func (*diffCommand) Help() string {
	return `A product is a choice of features that satisfies all the rules of a feature model. diff counts the products that the new version has lost and gained, and gives an example of each. Features are matched by name. A feature that is missing from a version counts as switched off there.

The exit code is 0 if the two versions have the same products or differ only as --expect allows, 1 if they differ in another way, and 3 if that could not be decided.

Examples:

  satcert diff origin/main:model.uvl model.uvl --markdown summary.md
  satcert diff old.uvl new.uvl --expect wider -o diff.jsonl
  satcert verify new.uvl diff.jsonl --against old.uvl`
}

func (*diffCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Projected}
}

func (c *diffCommand) Validate() error {
	for _, expectation := range c.Expect {
		if !expectation.IsRelation() {
			return errors.New("--expect must be same, wider or narrower")
		}
	}
	return nil
}

// jsonDiff is what --json prints.
type jsonDiff struct {
	*changes.Report `json:",embed"`
	Expectations    []verdicts.Judgement `json:"expectations,omitzero"`
}

// judge holds the checked diff against --expect, as verify would.
func (c *diffCommand) judge(session *cli.Session, newer *cnf.Formula, result *certificate.DiffResult) (*verdicts.Verdict, error) {
	request := verdicts.Request{Formula: newer, Renamed: c.Renamed, Expect: c.Expect}
	if c.Expect == nil {
		request.Expect = []verdicts.Expectation{verdicts.ExpectRelation(certificate.RelationSame)}
	}
	header := &certificate.Diff{Header: certificate.NewHeader(certificate.KindDiff, newer)}
	return verdicts.Reach(session.Context(), request, proofs.Report{Document: header, Result: result}, nil)
}

func (c *diffCommand) Run(session *cli.Session) error {
	older, newer, err := c.ReadVersions(session, c.Old, c.New)
	if err != nil {
		return err
	}
	output, err := session.Files.CreateCopied(c.Output, session.Record.Ask(c.New, c.Old).Certificate())
	if err != nil {
		return err
	}
	reports, err := createReports(session, c.sarifFlag, c.markdownFlag)
	if err != nil {
		return err
	}
	result, err := certify.Diff(session.Context(), names.Respelt(older, newer), newer, certify.DiffOptions{Budget: int64(c.Budget), Certificate: output})
	session.Status.Say("")
	if err == nil {
		err = output.Commit()
	}
	if err != nil {
		return err
	}
	verdict, err := c.judge(session, newer, result)
	if err != nil {
		return err
	}
	if err := reports.fill(diffReport(verdict)); err != nil {
		return err
	}
	// The session reports a failed write, and a closed pipe must not hide a difference.
	report, text := verdict.Diff, textFor(session, append(reports.outputs, output)...)
	if c.JSON {
		answer := jsonDiff{Report: report}
		if c.Expect != nil {
			answer.Expectations = verdict.Judgements
		}
		_ = cli.WriteJSON(text.Output, answer)
	} else {
		text.Headline(results.Result{Outcome: outcomeOf(verdict), Message: report.Headline()})
		for _, line := range report.Lines()[1:] {
			text.Line("%s", line)
		}
	}
	if stop := session.Context().Err(); stop != nil && (result.Kept == nil || report.Undecided != nil) {
		session.Note("the answer is not whole: " + cli.Explain(stop))
	} else if result.Kept == nil {
		session.Note(cli.Explain(fmt.Errorf("counting ran out of steps; %s", advice.RaiseBudget)))
	}
	hintAtFlags(session, result, int64(c.Budget))
	return verification.ExitFor(verdict)
}

func outcomeOf(verdict *verdicts.Verdict) results.Outcome {
	return map[verdicts.Outcome]results.Outcome{verdicts.Met: results.Passed, verdicts.Failed: results.Failed, verdicts.Unsettled: results.Undecided}[verdict.Outcome()]
}

func diffReport(verdict *verdicts.Verdict) results.Report {
	var expected []certificate.Relation
	for _, judgement := range verdict.Judgements {
		expected = append(expected, certificate.Relation(judgement.Expect))
	}
	closing := cmp.Or(strings.Join(verdict.Unmet(), "; "), "the relation is "+verdict.Diff.Headline())
	return results.Report{
		Command: "satcert diff", Verdict: fmt.Sprintf("%s: %s", outcomeOf(verdict), closing),
		Notes: verdict.Diff.Notes(), Results: verdict.Diff.Results(expected),
	}
}
