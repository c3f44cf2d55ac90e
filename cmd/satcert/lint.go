package main

import (
	"bufio"
	"errors"
	"fmt"
	"time"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/cmd/internal/verification"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/formats/formulas"
	"github.com/satcert/satcert/internal/messages/forecast"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/internal/solving/lint"
	"github.com/satcert/satcert/proofs/certificate"
)

type lintCommand struct {
	Files   []string `arg:"" name:"file" predictor:"file" help:"Feature models or other formulas, or folders of them."`
	Against string   `placeholder:"OLD" predictor:"file" help:"Compare with this earlier version, and report only the findings that are new or mended. It may be a file in Git, as in origin/main:model.uvl."`
	verification.Renaming
	FailOn defects.Set `placeholder:"KINDS" help:"Exit with 1 on findings of these kinds: void, dead, false-optional or redundant, separated by commas (default: void,dead). You can also give all or none."`
	Only   defects.Set `question:"" placeholder:"KINDS" help:"Look only for these kinds of finding. On a large feature model, --only void,dead is much faster."`
	Brief  bool        `help:"Leave out the reasons. Print one line for each finding, or for each group of dead features with a common cause."`
	JSON   bool        `name:"json" help:"Print a line of JSON for each file."`
	junitFlag
	sarifFlag
	markdownFlag
	Output string `short:"o" placeholder:"CERT" predictor:"file" help:"Write the certificate of the file here. With --against that is the new version's; --archive keeps both."`
}

func (*lintCommand) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, WritesCertificates: true, Variables: cli.Reported, TakesSoftClauses: true}
}

func (*lintCommand) Help() string {
	return `A product is a choice of features that satisfies all the rules of a feature model. lint reports four kinds of finding, each at its line and with its reason:

  void            there is no product
  dead            a feature is in no product
  false-optional  an optional feature is in every product that has its parent
  redundant       a constraint follows from the other rules

The last line is the verdict. The exit code is 1 if there is a finding of a kind in --fail-on; with --against, only new findings count. Otherwise it is 2 if a file cannot be read, 3 if the run was stopped with something undecided, and 0 if all is well.

Examples:

  satcert lint model.uvl --fail-on void,dead,false-optional --junit lint.xml
  satcert lint model.uvl --against origin/main:model.uvl --sarif lint.sarif`
}

// policy refuses to fail on what is not looked for, since such a gate would always pass.
func (c *lintCommand) policy(session *cli.Session) (lints.Policy, error) {
	policy := lints.Policy{Kinds: c.Only.LookedFor(), FailOn: c.FailOn}
	if session.Given("only") && len(c.Only) == 0 {
		return policy, errors.New("--only needs a kind of finding to look for")
	}
	for _, kind := range c.FailOn {
		if !policy.Kinds.Has(kind) {
			return policy, fmt.Errorf("--fail-on has %s, which --only does not look for; add it to --only, or take it out of --fail-on", kind)
		}
	}
	if !session.Given("fail-on") {
		policy.FailOn = defects.Set{defects.Void, defects.Dead}
	}
	return policy, nil
}

// A lintRun is what the files of one command share.
type lintRun struct {
	*lintCommand
	session *cli.Session
	policy  lints.Policy
	output  *files.Output
	reports reportFiles
	printed *bufio.Writer // the session reports a failed write
	text    results.Text
	report  results.Report
	verdict lints.Verdict
}

func (c *lintCommand) Run(session *cli.Session) error {
	inputs, _ := findFormulas(session, c.Files, true)
	r, err := c.start(session, inputs)
	if err != nil {
		return err
	}
	worst := cli.ExitAnswered
	for _, input := range inputs {
		exit, err := r.lint(input)
		if err != nil {
			exit = r.giveUp(files.Name(input.Path), err)
		}
		worst = worseExit(worst, exit)
		r.printed.Flush()
	}
	closing := r.verdict.Result()
	if !c.JSON {
		r.text.Headline(closing)
		r.printed.Flush()
	}
	r.report.Verdict = closing.Message
	if err := r.reports.fill(r.report); err != nil {
		return err
	}
	return worst
}

func (c *lintCommand) start(session *cli.Session, inputs []formulas.Found) (r *lintRun, err error) {
	switch {
	case c.Output != "" && len(inputs) > 1:
		return nil, errors.New("-o writes one certificate, so it goes with one file")
	case session.Given("against") && c.Against == "":
		return nil, errors.New("--against needs the old version, and is empty")
	case c.Against == "" && c.Rename != nil:
		return nil, verification.ErrRenameAlone
	case c.Against != "" && len(inputs) > 1:
		return nil, errors.New("--against is the old version of one model, so it goes with one file")
	}
	r = &lintRun{lintCommand: c, session: session, report: results.Report{Command: "satcert lint"}}
	if r.policy, err = c.policy(session); err != nil {
		return nil, err
	}
	r.verdict = lints.Verdict{Policy: r.policy, IsComparison: c.Against != ""}
	session.Files.Protect(c.Against)
	for _, input := range inputs {
		session.Files.Protect(input.Path)
	}
	if r.output, err = session.Files.Create(c.Output); err != nil {
		return nil, err
	}
	if r.reports, err = createReports(session, c.junitFlag, c.sarifFlag, c.markdownFlag); err != nil {
		return nil, err
	}
	r.text = textFor(session, append(r.reports.outputs, r.output)...)
	r.printed = bufio.NewWriter(r.text.Output)
	r.text.Output = r.printed
	return r, nil
}

func (r *lintRun) giveUp(file string, failure error) cli.Exit {
	r.session.Complain(failure)
	exit := cli.ExitFor(failure)
	r.verdict.AddUnchecked(exit == cli.ExitUndecided)
	r.report.Results = append(r.report.Results, results.Result{File: file, Name: "lint", Outcome: results.Error, Message: cli.Explain(failure)})
	if r.JSON {
		cli.WriteJSON(r.printed, jsonLint{File: file, Error: cli.Explain(failure)})
	}
	return exit
}

// read takes an old version that its revision lacks for a model that the change has added.
func (r *lintRun) read(path string) (subject lints.Subject, err error) {
	subject = lints.Subject{File: files.Name(path), Policy: r.policy}
	if r.Against != "" {
		subject.Against = files.Name(r.Against)
		subject.Old, subject.New, err = r.ReadVersions(r.session, r.Against, path)
		subject.Renamed = r.Renamed
		if _, isMissing := errors.AsType[*files.NotInRevision](err); !isMissing {
			return subject, err
		}
	}
	subject.New, err = r.session.ReadPlainFormula(path)
	return subject, err
}

func (r *lintRun) lint(input formulas.Found) (cli.Exit, error) {
	if input.Err != nil {
		return 0, input.Err
	}
	subject, err := r.read(input.Path)
	if err != nil {
		return 0, err
	}
	printer := &lints.Printer{Text: r.text, IsBrief: r.Brief}
	was, is, err := lint.Against(r.session.Context(), subject.Old, subject.New, r.options(subject, printer))
	r.session.Status.Say("")
	if err != nil {
		return 0, fmt.Errorf("%s: nothing is decided, not even whether the model is void: %w", subject.File, err)
	}
	review, err := subject.Review(was, is)
	if err != nil {
		return 0, err
	}
	if review.IsStopped() {
		r.output.MarkPartial()
		r.session.Note(fmt.Sprintf("%s: some questions are undecided: %s", subject.File, cli.Explain(r.session.Context().Err())))
	}
	if err := saveCertificate(r.output, is); err != nil {
		return 0, err
	}
	if err := archiveLints(r.session, r.Against, input.Path, was, is); err != nil {
		return 0, err
	}
	if r.JSON {
		cli.WriteJSON(r.printed, lintAsJSON(review))
	} else {
		printer.Print(review)
	}
	if r.reports.outputs != nil {
		review.AddTo(&r.report)
	}
	r.verdict.Add(review)
	return exitOf(review.Outcome()), nil
}

func (r *lintRun) options(subject lints.Subject, printer *lints.Printer) lint.Options {
	var options lint.Options
	if !r.policy.LooksForAll() {
		options.Wants = func(kind lint.Kind) bool { return r.policy.Kinds.Has(defects.Named(string(kind))) }
	}
	if r.session.Status != nil {
		var clock forecast.Clock
		options.Progress = func(kind lint.Kind, done, total int) {
			r.session.Status.Say(clock.Stage(string(kind), int64(done), int64(total), time.Now()))
		}
	}
	// The size of the model decides, and not the time taken, so that the same input always prints the same.
	const largeModel = 50_000 // clauses
	if !r.JSON && subject.New.Clauses() >= largeModel {
		options.Early = func(was, is *certificate.Lint) {
			early := subject
			early.Kinds = defects.Set{defects.Void, defects.Dead}
			if review, err := early.Review(was, is); err == nil { // the last review reports an error
				printer.PrintEarly(review)
				r.printed.Flush()
			}
		}
	}
	options.IsNew = func(was, is *certificate.Lint) func(lint.Kind, string) bool {
		isShown := subject.Shown(was, is)
		return func(kind lint.Kind, name string) bool { return isShown(string(kind), name) }
	}
	return options
}
