// Package verification is the verify command, which satcert and satcert-verify
// share. Like them in that role, it imports no prover.
package verification

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
)

// A Command checks certificates.
type Command struct {
	File         string   `arg:"" predictor:"file" help:"The formula."`
	Certificates []string `arg:"" name:"cert" predictor:"file" help:"Certificates of any kind. Shards are checked together, and any other file by itself."`
	JSON         bool     `name:"json" help:"Print the report as JSON."`

	Expect       Expectations `placeholder:"WHAT" help:"Require that the certificate prove this: complete (a whole list, or any exact count), sat, unsat, count=N, weight=W, dead=N, CLASS or CLASS=no, or of a diff same, wider or narrower. A number may also follow >= or <=, in quotes. May be repeated."`
	NoProjection bool         `help:"The certificate is meant to range over all variables, whatever the 'c p show' and 'c ind' lines say."`
	OldVersion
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

// OnBadUsage keeps the promise of --json when the command line cannot be parsed.
func (*Command) OnBadUsage(session *cli.Session, arguments []string, mistake error) {
	if slices.Contains(arguments, "--json") || slices.Contains(arguments, "--json=true") {
		_ = cli.WriteJSON(session.Stdout, jsonReport{Reason: cli.Explain(mistake)})
	}
}

// reportInTime is report, unless the time, the memory or a signal ends the wait for it.
func (c *Command) reportInTime(session *cli.Session) (string, cli.Exit, error) {
	var text string
	var exit cli.Exit
	var err error
	stop := c.watch(session.Context(), func() { text, exit, err = c.report(session) })
	if stop != nil {
		return c.word([]*statement{stoppedBy(stop)}), cli.ExitUndecided, nil
	}
	return text, exit, err
}

// report checks every certificate, and returns what is to be printed.
func (c *Command) report(session *cli.Session) (string, cli.Exit, error) {
	if c.NoProjection && c.Against != "" {
		return "", 0, errors.New("--no-projection cannot go with --against, as a diff follows the files' projections; --show '*' starts from all variables")
	}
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
		return slices.Index(worstFirst, a.exit()) - slices.Index(worstFirst, b.exit())
	})
	return c.word(all), all[0].exit(), nil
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
