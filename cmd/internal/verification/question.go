package verification

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/cnf"
)

// Expectations are the values of --expect.
type Expectations []verdicts.Expectation

// Decode takes one or more, with commas between. An empty one is refused, so that a
// script's unset variable does not open the gate.
func (all *Expectations) Decode(context *kong.DecodeContext) error {
	token, err := context.Scan.PopValue("string")
	if err != nil {
		return err
	}
	for text := range strings.SplitSeq(fmt.Sprint(token.Value), ",") {
		e, err := verdicts.ParseExpectation(text)
		if err != nil {
			return err
		}
		*all = append(*all, e)
	}
	return nil
}

// Question has the flags that say, beside the common ones, what a certificate is to be about.
type Question struct {
	NoProjection bool `question:"" help:"Expect a certificate about all variables, even if the file's 'c p show' or 'c ind' lines choose only some."`
	OldVersion
}

// Request returns what the file and the flags ask.
func (q Question) Request(session *cli.Session, formula *cnf.Formula, limits Limits) verdicts.Request {
	return verdicts.Request{Formula: formula, Selection: session.Selection(), NoProjection: q.NoProjection, Subformulas: session.Subformulas, Renamed: q.Renamed, MaxWork: int64(limits.MaxWork)}
}

// Validate refuses flags that cannot go together.
func (q Question) Validate() error {
	if q.NoProjection && q.Against != "" {
		return errors.New("--no-projection cannot go with --against, as a diff follows the files' projections; --show '*' starts from all variables")
	}
	return nil
}

// Warn prints a verdict's warnings about the file. Under --strict it returns the first as an error.
func Warn(session *cli.Session, path string, verdict *verdicts.Verdict) error {
	for _, warning := range verdict.Warnings {
		text := files.Name(path) + ": " + warning.Text
		if warning.IsAdvisory {
			session.Warn(text)
		} else if err := session.WarnOfInput(text); err != nil {
			return err
		}
	}
	return nil
}

// ExitFor returns the exit code of a verdict.
func ExitFor(verdict *verdicts.Verdict) cli.Exit {
	switch verdict.Outcome() {
	case verdicts.Met:
		return cli.ExitAnswered
	case verdicts.Unsettled:
		return cli.ExitUndecided
	}
	return cli.ExitRejected
}
