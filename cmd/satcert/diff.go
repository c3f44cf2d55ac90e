package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type diffCommand struct {
	Old    string                    `arg:"" predictor:"file" help:"The earlier version."`
	New    string                    `arg:"" predictor:"file" help:"The later version, in any format."`
	JSON   bool                      `name:"json" help:"Print the answer as JSON."`
	Expect verification.Expectations `placeholder:"RELATION" help:"Pass if the new version is wider, so that no product is lost, or narrower, so that none is gained (default: same). If it is repeated, each must hold."`
	Budget cli.Amount                `placeholder:"STEPS" help:"Give up on counting after this many steps, and still give the rest (default: 2G, a few seconds)."`
	Output string                    `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here."`
}

func (*diffCommand) Help() string {
	return `Features are matched by name, and one that a version lacks is false in it. The exit code is 0 if the products are the same or as expected, 1 if not, and 3 if that is undecided.

Example:

  satcert diff old.uvl new.uvl --expect wider -o diff.jsonl
  satcert verify new.uvl diff.jsonl --against old.uvl`
}

func (*diffCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Projected}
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
	request := verdicts.Request{Formula: newer, Expect: c.Expect}
	if c.Expect == nil {
		request.Expect = []verdicts.Expectation{verdicts.ExpectRelation(certificate.RelationSame)}
	}
	header := &certificate.Diff{Header: certificate.NewHeader(certificate.KindDiff, newer)}
	return verdicts.Reach(session.Context(), request, proofs.Report{Document: header, Result: result}, nil)
}

func (c *diffCommand) Run(session *cli.Session) error {
	older, newer, err := verification.ReadVersions(session, c.Old, c.New)
	if err != nil {
		return err
	}
	output, err := session.Files.Create(c.Output)
	if err != nil {
		return err
	}
	result, err := certify.Diff(session.Context(), older, newer, certify.DiffOptions{Budget: int64(c.Budget), Certificate: output})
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
	// The session reports a failed write, and a closed pipe must not hide a difference.
	report := verdict.Diff
	if c.JSON {
		answer := jsonDiff{Report: report}
		if c.Expect != nil {
			answer.Expectations = verdict.Judgements
		}
		_ = cli.WriteJSON(session.Results(output), answer)
	} else {
		fmt.Fprintln(session.Results(output), strings.Join(report.Lines(), "\n"))
	}
	if stop := session.Context().Err(); stop != nil && (result.Kept == nil || report.Undecided != nil) {
		session.Note("the answer is not whole: " + cli.Explain(stop))
	} else if result.Kept == nil {
		session.Note(cli.Explain(fmt.Errorf("counting ran out of steps; %s", advice.RaiseBudget)))
	}
	return verification.ExitFor(verdict)
}
