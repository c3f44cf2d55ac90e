package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
)

type lintCommand struct {
	Files  []string  `arg:"" name:"file" predictor:"file" help:"Feature models or other formulas, or folders of them."`
	FailOn lintKinds `placeholder:"KINDS" default:"void,dead" help:"Exit with 1 on these findings: void, dead, false-optional or redundant, with commas between; or all, or none (default: void,dead)."`
	JSON   bool      `name:"json" help:"Print a line of JSON for each file."`
	JUnit  string    `name:"junit" placeholder:"OUT" predictor:"file" help:"Write a JUnit report here."`
	Output string    `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate here. It goes with one file."`
}

func (*lintCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Reported, TakesSoftClauses: true}
}

func (*lintCommand) Help() string {
	return `It reports a void model, dead features by cause, false-optional features and redundant rules, each at its line and with its reason. It also lists the core (mandatory) features, and those that always go together.

The exit code is 1 for a finding of a kind in --fail-on, or else 2 if a file cannot be read, or else 3 if the run was stopped with something undecided.

Example:

  satcert lint model.uvl --fail-on void,dead,false-optional --junit lint.xml`
}

type lintKinds struct{ kinds []*defects.Kind }

// UnmarshalText reads the flag's value.
func (k *lintKinds) UnmarshalText(text []byte) error {
	for word := range strings.SplitSeq(strings.ToLower(string(text)), ",") {
		name := strings.ReplaceAll(strings.TrimSpace(word), "_", "-")
		switch at := slices.IndexFunc(defects.Kinds(), func(kind *defects.Kind) bool { return kind.Name == name }); {
		case name == "all":
			k.kinds = append(k.kinds, defects.Kinds()...)
		case at >= 0:
			k.kinds = append(k.kinds, defects.Kinds()[at])
		case name != "none" && name != "":
			return fmt.Errorf("%q is not void, dead, false-optional, redundant, all or none", word)
		}
	}
	return nil
}

// fail reports whether a finding fails the run. Every feature of a void model is dead.
func (k lintKinds) fail(kind *defects.Kind) bool {
	return slices.Contains(k.kinds, kind) || kind == defects.Void && slices.Contains(k.kinds, defects.Dead)
}

type jsonLint struct {
	File  string `json:"file"`
	Error string `json:"error,omitzero"`
	// Complete says that nothing is undecided.
	Complete            bool `json:"complete"`
	*certify.LintReport `json:",inline"`
	Causes              []jsonCause   `json:"causes,omitzero"`
	Assumptions         []cnf.Literal `json:"assumptions,omitzero"`
}

type jsonCause struct {
	Rules []certify.Rule `json:"rules"`
	Dead  []string       `json:"dead"`
}

// A lintRun is what the files of one command share.
type lintRun struct {
	*lintCommand
	session *cli.Session
	output  *files.Output
	results *bufio.Writer
	tests   []results.Result
}

func (c *lintCommand) Run(session *cli.Session) error {
	inputs, _ := findFormulas(session, c.Files, true)
	if c.Output != "" && len(inputs) > 1 {
		return errors.New("-o writes one certificate, so it goes with one file")
	}
	for _, input := range inputs {
		session.Files.Protect(input.Path)
	}
	output, report, err := createBoth(session, c.Output, c.JUnit)
	if err != nil {
		return err
	}
	r := &lintRun{lintCommand: c, session: session, output: output, results: bufio.NewWriter(session.Results(output, report))}
	worst := cli.ExitAnswered
	for _, input := range inputs {
		exit, err := r.lint(input)
		if err != nil {
			exit = r.giveUp(files.Name(input.Path), err)
		}
		worst = worseExit(worst, exit)
		_ = r.results.Flush() // the session reports a failed write
	}
	if err := report.Fill(func(file io.Writer) error {
		return results.WriteJUnit(file, results.Report{Command: "satcert lint", Results: r.tests})
	}); err != nil {
		return err
	}
	return worst
}

func (r *lintRun) giveUp(file string, failure error) cli.Exit {
	r.session.Complain(failure)
	r.tests = append(r.tests, results.Result{File: file, Name: "lint", Outcome: results.Error, Message: cli.Explain(failure)})
	if r.JSON {
		_ = cli.WriteJSON(r.results, jsonLint{File: file, Error: cli.Explain(failure)}) // the session reports a failed write
	}
	return cli.ExitFor(failure)
}

func (r *lintRun) lint(input formulas.Found) (cli.Exit, error) {
	if input.Err != nil {
		return 0, input.Err
	}
	file := files.Name(input.Path)
	formula, err := r.session.ReadPlainFormula(input.Path)
	if err != nil {
		return 0, err
	}
	found, err := certify.Lint(r.session.Context(), formula)
	r.session.Status.Say("")
	if err != nil {
		return 0, fmt.Errorf("%s: nothing is decided, not even whether the model is void: %w", file, err)
	}
	if found.Undecided != nil {
		r.output.MarkPartial()
		r.session.Note(fmt.Sprintf("%s: some questions are undecided: %s", file, cli.Explain(r.session.Context().Err())))
	}
	if err := saveCertificate(r.output, found.Certificate); err != nil {
		return 0, err
	}
	printer := lintPrinter{r.results, file, formula, lints.NewReport(formula, found.Certificate)}
	if r.JSON {
		printer.printJSON(found)
	} else {
		printer.print()
	}
	if r.JUnit != "" {
		r.tests = append(r.tests, printer.tests(r.FailOn)...)
	}
	return r.exitFor(found), nil
}

func (r *lintRun) exitFor(found *certify.LintReport) cli.Exit {
	for _, kind := range defects.Kinds() {
		if proved, _ := kind.Counts(found.Certificate); proved > 0 && r.FailOn.fail(kind) {
			return cli.ExitRejected
		}
	}
	if found.Undecided != nil {
		return cli.ExitUndecided
	}
	return cli.ExitAnswered
}
