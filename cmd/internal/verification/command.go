// Package verification is the verify command, which satcert and satcert-verify
// share. Like them in that role, it imports no prover.
package verification

import (
	"cmp"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/files"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// Limits are the flags that bound the verifier.
type Limits struct {
	MaxLine cli.Amount `placeholder:"BYTES" help:"Accept a JSON value of this size (default: 64 MiB and a multiple of the formula's and the file's sizes)."`
	MaxWork cli.Amount `placeholder:"STEPS" help:"Allow this much work, beyond what the length of the certificate pays for (default: 10G)."`
}

// Options returns the verifier's options for these certificate files.
func (l Limits) Options(formula *cnf.Formula, paths ...string) proofs.Options {
	options := proofs.Options{MaxLine: int(l.MaxLine), MaxWork: int64(l.MaxWork)}
	for _, path := range paths {
		// A long refutation is one value, and a file that is large vouches for it.
		if info, err := os.Stat(path); err == nil && l.MaxLine == 0 {
			options.MaxLine = max(options.MaxLine, proofs.DefaultMaxLine(formula)+16*int(info.Size()))
		}
	}
	return options
}

// A Command checks certificates.
type Command struct {
	File         string   `arg:"" predictor:"file" help:"The formula."`
	Certificates []string `arg:"" name:"cert" predictor:"file" help:"A certificate of any kind, or all the shards of one enumeration."`
	JSON         bool     `name:"json" help:"Print the report as JSON."`

	Expect       Expectations `placeholder:"WHAT" help:"Require that the certificate prove this: complete (a whole list, or any exact count), sat, unsat, count=N, CLASS or CLASS=no. May be repeated."`
	NoProjection bool         `help:"The certificate is meant to range over all variables, whatever the 'c p show' and 'c ind' lines say."`
	ModelFlags
	Limits
}

// Help is the command's example.
func (*Command) Help() string {
	return `The exit code is 0 if the certificate is accepted, 1 if it is rejected, and 3 if it is sound so far but unfinished. With --expect it is also 1 if the certificate proves otherwise or is projected on other variables than the file's, and 3 if it does not settle the matter.

Examples:

  satcert verify formula.cnf models.jsonl --expect complete
  satcert enumerate formula.cnf | satcert verify formula.cnf - --print-models`
}

// Run runs the command.
func (c *Command) Run(session *cli.Session) error {
	output := session.Stdout
	if c.takeOutput(c.JSON) {
		output = session.Stderr
	}
	exit, err := c.check(session, output)
	if err == nil {
		return exit
	}
	if c.JSON {
		_ = cli.WriteJSON(output, jsonReport{Reason: cli.Explain(err)}) // the failure in hand comes first
	}
	return err
}

// OnBadUsage keeps the promise of --json when the command line cannot be parsed.
func (*Command) OnBadUsage(session *cli.Session, arguments []string, mistake error) {
	if slices.Contains(arguments, "--json") || slices.Contains(arguments, "--json=true") {
		_ = cli.WriteJSON(session.Stdout, jsonReport{Reason: cli.Explain(mistake)})
	}
}

// check prints the report, unless it returns an error.
func (c *Command) check(session *cli.Session, output io.Writer) (cli.Exit, error) {
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return 0, err
	}
	options := c.Options(formula, c.Certificates...)
	printer := c.newModelPrinter(session.Stdout, formula, &options)
	report, verdict := proofs.VerifyShards(session.Context(), formula, c.sources(session), options)
	if err := printer.finish(report.Document); cli.IsClosedPipe(err) {
		return cli.ExitUndecided, nil // quietly, but the check did not finish
	} else if err != nil {
		return 0, err
	}
	exit := cli.ExitFor(verdict)
	if exit == cli.ExitBadInput {
		return 0, verdict
	}
	said := newStatement(formula, report, c.CSV && printEach(session.Stdout, formula, report))
	if exit != cli.ExitRejected {
		proved := newFacts(formula, report)
		proved.modelsAreWanted = printer.layout != nil && !said.eachIsPrinted
		if proved.modelsAreWanted && exit == cli.ExitAnswered && !printer.printed && !proved.hasNoModel() {
			session.Warn("no model is printed, as the certificate lists none; that does not mean that the formula has none")
		}
		if said.judgements, err = c.judge(session, proved); err != nil {
			return 0, err
		}
	}
	if c.JSON {
		_ = cli.WriteJSON(output, said.asJSON(verdict)) // the session reports a failed write
	} else {
		_, _ = io.WriteString(output, said.inWords(verdict))
	}
	return said.judgements.exit(exit), nil
}

// judge holds the facts against --expect. Without it, the wrong projection or weights are only a warning.
func (c *Command) judge(session *cli.Session, proved *facts) (judgements, error) {
	fault := cmp.Or(c.projectionFault(proved.formula, proved.projection), weightsFault(proved.formula, proved.report.Document))
	if len(c.Expect) == 0 && proved.ranges && fault != "" {
		return nil, session.WarnOfInput(files.Name(c.File) + ": " + fault)
	}
	// Not an error under --strict, as classify writes the same certificate, whatever the projection.
	if len(c.Expect) == 0 && closedForm(proved.report.Document) != "" && fault != "" {
		session.Warn(files.Name(c.File) + ": " + fault)
	}
	return judgeAll(c.Expect, proved, fault), nil
}

func (c *Command) sources(session *cli.Session) (sources []proofs.Source) {
	for _, path := range c.Certificates {
		sources = append(sources, proofs.Source{Name: files.Name(path), Open: func() (io.ReadCloser, error) {
			return session.Files.OpenStream(path)
		}})
	}
	return sources
}

func rejectionIn(verdict error) *proofs.Rejection {
	rejection, _ := errors.AsType[*proofs.Rejection](verdict)
	return rejection
}
