package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

type goldenCommand struct {
	Directory   string            `arg:"" name:"dir" predictor:"file" help:"A directory of formulas. The certificates of each are stored beside it."`
	Update      bool              `help:"Store the new certificate wherever the stored one differs or is missing."`
	Add         []golden.Question `placeholder:"QUESTION" help:"Also ask this question, such as count or backbone, of every formula. May be repeated."`
	AnswersOnly bool              `help:"Pass when a formula has changed but its answers have not."`
	JSON        bool              `name:"json" help:"Print the result as JSON."`
	junitFlag
	markdownFlag
}

// Abilities leaves out ReadsFormula, as a suite has many formulas and no flag applies to them all.
func (*goldenCommand) Abilities() cli.Abilities { return cli.Abilities{TakesSoftClauses: true} }

func (*goldenCommand) Help() string {
	return `It asks questions about each formula in the directory, and compares the answers with the certificates stored there, such as rules.cnf.backbone.json for the question backbone about rules.cnf. Variables are compared by name. Store the first certificates with --update.

The exit code is 1 if an answer has changed, or if a certificate is missing, invalid or stale. A stale certificate has the right answer, but was made for an earlier version of the formula. A proof that is different but valid is reported, and the exit code stays 0.

The question lint gives exit code 1 only for a new finding. A mended finding is named, and the exit code stays 0. Run --update then, or that finding can come back and pass.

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

// readForSuite warns of a multiplier, as no stored count would change with it.
func readForSuite(session *cli.Session, path string) (*cnf.Formula, error) {
	formula, err := session.ReadFormula(path)
	if err != nil {
		return nil, err
	}
	if warning := weights.UnappliedMultiplier(formula); warning != "" {
		session.Warn(path + ": " + warning)
	}
	return formula, nil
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
		read := func(path string) (*cnf.Formula, error) { return readForSuite(session.WithStderr(&done.messages), path) }
		options := golden.Options{ReadFormula: read, Open: open, Add: c.Add, Update: c.Update, AnswersOnly: c.AnswersOnly}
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
