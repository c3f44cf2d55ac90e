// Package verification is the verify command, which satcert and satcert-verify
// share. Like them in that role, it imports no prover.
package verification

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/verdicts"
)

// A Command checks certificates.
type Command struct {
	File         string   `arg:"" predictor:"file" help:"The formula. To check an archive, give only its folder."`
	Certificates []string `arg:"" optional:"" name:"cert" predictor:"file" help:"Certificates of any kind. Those made with --shard are checked together, and each other one by itself."`
	JSON         bool     `name:"json" help:"Print the result as JSON."`
	JUnit        string   `name:"junit" placeholder:"OUT.xml" predictor:"file" help:"For an archive, also write the results here, as JUnit XML."`

	Expect Expectations `placeholder:"WHAT" help:"Fail unless the certificate proves this: complete (a whole list, or an exact count), sat, unsat, count=N, weight=W, dead=N, CLASS or CLASS=no. For a diff, give same, wider or narrower. You can write >= or <= for =, in quotes, as in 'count>=10'. May be repeated."`
	Question
	ModelFlags
	Limits
}

// Help is the command's example.
func (*Command) Help() string {
	return `A certificate is the file in which a satcert command saves its answer and the proof, with -o. The exit code is 0 if the certificate is accepted, 1 if it is rejected, and 3 if it is correct so far but unfinished. Accepted means that the answer is proved, so say which answer you need with --expect. The exit code is then also 1 if the certificate proves another answer or is about another question than your file and flags ask, and 3 if it does not settle what you expect.

An archive is a folder that --archive has filled, with a record of each run. Every record is checked. The exit code is 1 if a file is changed, missing or in no record, if a recorded answer is not proved, or if there is no record.

Examples:

  satcert verify proof/
  satcert verify formula.cnf models.jsonl --expect complete
  satcert enumerate formula.cnf | satcert verify formula.cnf - --print-models`
}

// Abilities are those of every command whose certificates it checks.
func (*Command) Abilities() cli.Abilities {
	return cli.Abilities{ReadsFormula: true, Variables: cli.Projected, TakesSoftClauses: true, TakesSubformulas: true}
}

// Validate refuses arguments that fit neither a formula nor an archive.
func (c *Command) Validate() error {
	switch info, err := os.Stat(files.Locate(c.File)); {
	case c.File == "":
		return nil // the parser says that it is missing
	case len(c.Certificates) > 0 && c.JUnit != "":
		return errors.New("--junit goes with an archive, and not with a formula")
	case len(c.Certificates) == 0 && (c.File == files.Standard || err == nil && !info.IsDir()):
		return errors.New(`expected "<cert> ..." after the formula, or else the folder of an archive alone`)
	}
	return c.Question.Validate()
}

// Run runs the command.
func (c *Command) Run(session *cli.Session) error {
	output := session.Stdout
	if len(c.Certificates) == 0 {
		err := c.checkArchive(session)
		if _, isVerdict := errors.AsType[cli.Exit](err); !isVerdict && c.JSON {
			c.OnBadUsage(output, cli.Explain(err))
		}
		return err
	}
	if c.takeOutput(c.JSON) {
		output = session.Stderr
	}
	text, exit, err := c.reportInTime(session)
	if err == nil {
		_, _ = io.WriteString(output, text) // the session reports a failed write
		return exit
	}
	if c.JSON {
		_ = cli.WriteJSON(output, jsonReport{Reason: cli.Explain(err)}) // the failure in hand comes first
	}
	return err
}

// OnBadUsage gives a mistake in the arguments the form of a report.
func (*Command) OnBadUsage(output io.Writer, mistake string) {
	_ = cli.WriteJSON(output, jsonReport{Reason: mistake}) // the mistake comes first
}

// reportInTime is report, unless the time, the memory or a signal ends the wait for it.
func (c *Command) reportInTime(session *cli.Session) (string, cli.Exit, error) {
	var text string
	var exit cli.Exit
	var err error
	stop := c.watch(session.Context(), func() { text, exit, err = c.report(session) })
	if stop != nil {
		return c.word([]*statement{{Verdict: verdicts.Without(nil, stop)}}), cli.ExitUndecided, nil
	}
	return text, exit, err
}

// report checks every certificate, and returns what is to be printed.
func (c *Command) report(session *cli.Session) (string, cli.Exit, error) {
	older, formula, err := c.ReadWith(session, c.File)
	if err != nil {
		return "", 0, err
	}
	options := c.Options(formula, c.Certificates...)
	options.Against = older
	options.OnTables = showTables(session)
	var all []*statement
	for sources := range groups(session.Files, c.Certificates) {
		said, err := c.check(session, formula, sources, options)
		if cli.IsClosedPipe(err) {
			return "", cli.ExitUndecided, nil // quietly, but the check did not finish
		}
		if err != nil {
			return "", 0, err
		}
		for _, source := range sources {
			said.files = append(said.files, source.Name)
		}
		all = append(all, said)
	}
	// The worst comes first, so that the first word agrees with the exit code.
	worstFirst := []cli.Exit{cli.ExitRejected, cli.ExitUndecided, cli.ExitAnswered}
	slices.SortStableFunc(all, func(a, b *statement) int {
		return slices.Index(worstFirst, ExitFor(a.Verdict)) - slices.Index(worstFirst, ExitFor(b.Verdict))
	})
	return c.word(all), ExitFor(all[0].Verdict), nil
}

func (c *Command) word(all []*statement) string {
	var text strings.Builder
	switch {
	case c.JSON:
		_ = cli.WriteJSON(&text, allAsJSON(all)) // plain structs cannot fail
	case len(all) == 1:
		text.WriteString(all[0].inWords(""))
	default:
		for _, said := range all {
			text.WriteString(said.inWords(strings.Join(said.files, ", ") + ": "))
		}
	}
	return text.String()
}
