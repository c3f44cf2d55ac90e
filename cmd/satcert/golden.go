package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
)

type goldenCommand struct {
	Directory   string            `arg:"" name:"dir" predictor:"file" help:"A directory of formulas, each with its certificates beside it."`
	Update      bool              `help:"Write the fresh certificate wherever the stored one differs or is missing."`
	Add         []golden.Question `placeholder:"QUESTION" help:"Want this question's certificate for every formula, such as count or backbone. May be repeated."`
	AnswersOnly bool              `help:"Let a stale certificate pass: its formula has changed, and its answer has not."`
	JSON        bool              `name:"json" help:"Print the results as JSON."`
	junitFlag
	markdownFlag
}

// Abilities leaves out ReadsFormula, as a suite has many formulas and no flag applies to them all.
func (*goldenCommand) Abilities() cli.Abilities { return cli.Abilities{TakesSoftClauses: true} }

func (*goldenCommand) Help() string {
	return `The certificates of rules.cnf are rules.cnf.QUESTION.json, or .jsonl. Answers are compared by name. A changed answer is exit code 1, and so is a certificate that is stale, rejected or missing. A changed proof that is valid is only reported.

The questions are: ` + strings.Trim(fmt.Sprint(golden.Questions()), "[]") + `

Examples:

  satcert golden testdata --update
  satcert golden testdata --junit report.xml`
}

// A goldenReport is what --json prints.
type goldenReport struct {
	Results  []goldenResult `json:"results"`
	Unpinned []string       `json:"unpinned"`
}

type goldenResult struct {
	Formula  string          `json:"formula"`
	Question golden.Question `json:"question,omitzero"`
	File     string          `json:"file"`
	State    golden.State    `json:"state"`
	Reason   string          `json:"reason,omitzero"`
	// Uncertain is set where what is stored does not hold enough to compare all of the answer.
	Uncertain bool `json:"uncertain,omitzero"`
	Written   bool `json:"written"`
	Passed    bool `json:"passed"`
}

func (c *goldenCommand) Run(session *cli.Session) error {
	cases, err := c.findCases(session)
	if err != nil {
		return err
	}
	reports, err := createReports(session, c.junitFlag, c.markdownFlag)
	if err != nil {
		return err
	}
	results := session.Results(reports.outputs...)
	report := c.checkAll(session, cases, results)
	verdict := fmt.Sprintf("%s of %s: %s", words.Count(len(report.Results), "certificate"), words.Count(len(cases), "formula"), c.tally(report))
	if err := reports.fill(c.reported(report, verdict)); err != nil {
		return err
	}
	// The session reports a failed write, and a closed pipe must not hide a failure.
	if c.JSON {
		cli.WriteJSON(results, report)
	} else {
		fmt.Fprintln(results, verdict)
	}
	c.noteRemedies(session, report)
	return report.exit()
}

func (c *goldenCommand) findCases(session *cli.Session) ([]golden.Case, error) {
	for _, question := range c.Add {
		if err := question.Validate(); err != nil {
			return nil, err
		}
	}
	cases, err := golden.FindAll(c.Directory)
	if all := len(cases); err == nil && !c.Update && c.Add == nil {
		if cases, err = golden.Find(c.Directory); len(cases) < all {
			session.Note(fmt.Sprintf("%s: the suite has only DIMACS, so it passes over %s in other formats; --update takes those in", c.Directory, words.Count(all-len(cases), "formula")))
		}
	}
	if err == nil && len(cases) == 0 {
		return nil, fmt.Errorf("%s: there is no formula here; their names end in .cnf, .dimacs, .qdimacs, .uvl, .xml or as those of another input format do", c.Directory)
	}
	for _, each := range cases {
		session.Files.Protect(each.Formula)
		for _, file := range each.Stored {
			session.Files.Protect(file.Path)
		}
	}
	return cases, err
}

// checkAll prints a line for each certificate that is not the same, as soon as its turn has come.
func (c *goldenCommand) checkAll(session *cli.Session, cases []golden.Case, results io.Writer) (report goldenReport) {
	type checked struct {
		golden.Report
		formula  string
		messages bytes.Buffer
	}
	open := func(path string) (io.ReadCloser, error) { return session.Files.Open(path) }
	check := func(each golden.Case) *checked {
		done := &checked{formula: each.Formula}
		options := golden.Options{ReadFormula: session.WithStderr(&done.messages).ReadFormula, Open: open, Add: c.Add, Update: c.Update, AnswersOnly: c.AnswersOnly}
		done.Report = each.Check(session.Context(), options)
		return done
	}
	var formulas uint64
	session.Status.CountIn("of " + words.Count(len(cases), "formula"))
	for done := range inOrder(cases, check) {
		done.messages.WriteTo(session.Stderr)
		for _, r := range done.Results {
			report.Results = append(report.Results, goldenResult{done.formula, r.Question, r.Path, r.State, r.Reason, r.IsUncertain, r.IsWritten, !r.Fails()})
			if !c.JSON && r.State != golden.Same {
				fmt.Fprintf(results, "%s: %s: %s\n", words.Printable(r.Path), r.State, words.Printable(r.Reason))
			}
		}
		if done.IsUnpinned {
			report.Unpinned = append(report.Unpinned, done.formula)
		}
		formulas++
		session.Status.Count(formulas)
	}
	return report
}
