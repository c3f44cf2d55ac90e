// Package verification is the verify command, which satcert and satcert-verify
// share. Like them in that role, it imports no prover.
package verification

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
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
	ModelFlags
	Limits
}

// Help is the command's example.
func (*Command) Help() string {
	return `The exit code is 0 if the certificate is accepted, 1 if it is rejected, and 3 if it is sound so far but unfinished.

Example:

  satcert enumerate formula.cnf | satcert verify formula.cnf - --print-models`
}

// Run runs the command.
func (c *Command) Run(session *cli.Session) error {
	formula, err := session.ReadFormula(c.File)
	if err != nil {
		return err
	}
	options, output := c.Options(formula, c.Certificates...), session.Stdout
	printer := c.newModelPrinter(session.Stdout, formula, &options)
	if c.takeOutput(c.JSON) {
		output = session.Stderr
	}
	report, verdict := proofs.VerifyShards(session.Context(), formula, c.sources(session), options)
	if err := printer.finish(report.Document); cli.IsClosedPipe(err) {
		return cli.ExitUndecided // quietly, but the check did not finish
	} else if err != nil {
		return err
	}
	exit := cli.ExitFor(verdict)
	if exit == cli.ExitBadInput {
		return verdict
	}
	said := newStatement(formula, report)
	if err := c.compareProjections(session, formula, said.listing); err != nil {
		return err
	}
	if c.JSON {
		err = cli.WriteJSON(output, said.asJSON(verdict))
	} else {
		_, err = io.WriteString(output, said.inWords(verdict))
	}
	if err != nil && !cli.IsClosedPipe(err) {
		return err
	}
	return exit
}

func (c *Command) sources(session *cli.Session) (sources []proofs.Source) {
	for _, path := range c.Certificates {
		sources = append(sources, proofs.Source{Name: files.Name(path), Open: func() (io.ReadCloser, error) {
			return session.Files.OpenStream(path)
		}})
	}
	return sources
}

// compareProjections warns of a count over variables that the file does not ask
// for. The digest leaves out comments, so it cannot tell.
func (c *Command) compareProjections(session *cli.Session, formula *cnf.Formula, listing *jsonListing) error {
	if listing == nil || listing.Projection == nil {
		return nil
	}
	if asked, _ := formula.Projection(); asked != nil && slices.Equal(asked, listing.Projection) {
		return nil
	}
	return session.WarnOfInput(fmt.Sprintf("%s: the certificate is projected on variables other than those that this file's comments name", files.Name(c.File)))
}

func rejectionIn(verdict error) *proofs.Rejection {
	rejection, _ := errors.AsType[*proofs.Rejection](verdict)
	return rejection
}
