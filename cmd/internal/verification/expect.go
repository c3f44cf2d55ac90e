package verification

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/verdicts"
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

// judgements has one for each --expect, in their order.
type judgements []verdicts.Judgement

// with words those that have the outcome.
func (all judgements) with(wanted verdicts.Outcome) (phrases []string) {
	for _, each := range all {
		if each.Outcome == wanted && wanted == verdicts.Met {
			phrases = append(phrases, each.Expect)
		} else if each.Outcome == wanted {
			phrases = append(phrases, "expected "+each.Expect+", but "+each.Reason)
		}
	}
	return phrases
}

// unmet words those that have failed, and then those that are not settled.
func (all judgements) unmet() []string {
	return append(all.with(verdicts.Failed), all.with(verdicts.Unsettled)...)
}

// exit returns the exit code, given that of the check alone. No expectation lifts an
// unfinished certificate to 0, but what it has proved so far can fail one.
func (all judgements) exit(checked cli.Exit) cli.Exit {
	switch {
	case all.with(verdicts.Failed) != nil:
		return cli.ExitRejected
	case all.with(verdicts.Unsettled) != nil:
		return cmp.Or(checked, cli.ExitUndecided)
	}
	return checked
}
