package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/golden"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/results"
)

// count returns how many results pass the test.
func (r goldenReport) count(passes func(goldenResult) bool) (count int) {
	for _, result := range r.Results {
		if passes(result) {
			count++
		}
	}
	return count
}

func (r goldenResult) differs() bool {
	return !slices.Contains([]golden.State{golden.Same, golden.Undecided, golden.Error}, r.State)
}

func (c *goldenCommand) tally(report goldenReport) string {
	var parts []string
	for _, state := range []golden.State{golden.Same, golden.ProofChanged, golden.Stale, golden.AnswerChanged, golden.Rejected, golden.Missing, golden.Undecided, golden.Error} {
		if count := report.count(func(r goldenResult) bool { return r.State == state }); count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", state))
		}
	}
	if c.Update {
		return fmt.Sprintf("%s; %d written", strings.Join(parts, ", "), report.count(func(r goldenResult) bool { return r.Written }))
	}
	return strings.Join(parts, ", ")
}

func (c *goldenCommand) noteRemedies(session *cli.Session, report goldenReport) {
	if !c.Update && report.count(goldenResult.differs) > 0 {
		session.Note("--update stores the fresh certificates")
	}
	if nameless := report.count(func(r goldenResult) bool { return r.Uncertain && !r.State.Fails() && !r.Written }); nameless > 0 {
		session.Note(fmt.Sprintf("no names are recorded in %s, so a change of names alone would pass unseen; --update records them", words.Count(nameless, "certificate")))
	}
	if len(report.Unpinned) == 0 {
		return
	}
	subject := report.Unpinned[0]
	if len(report.Unpinned) > 1 {
		subject += " and " + words.Count(len(report.Unpinned)-1, "other formula")
	}
	remedy := "--update pins it where the budget allows"
	if c.Update {
		remedy = "it is beyond the budget, but you can store the certificate of a longer satcert count"
	}
	session.Note(fmt.Sprintf("%s: the number of models is not pinned; %s", subject, remedy))
}

func (r goldenResult) outcome() results.Outcome {
	switch {
	case r.Passed:
		return results.Passed
	case r.State == golden.Undecided:
		return results.Undecided
	case r.State == golden.Error:
		return results.Error
	}
	return results.Failed
}

func (r goldenReport) exit() (worst cli.Exit) {
	for _, result := range r.Results {
		worst = worseExit(worst, exitOf(result.outcome()))
	}
	return worst
}

func (c *goldenCommand) reported(r goldenReport, verdict string) results.Report {
	report := results.Report{Command: "satcert golden", Suite: c.Directory, Verdict: verdict}
	for _, result := range r.Results {
		test := results.Result{File: result.Formula, Name: cmp.Or(string(result.Question), "formula"), Details: results.Lines(result.File)}
		test.Outcome = result.outcome()
		test.Message = strings.TrimSuffix(fmt.Sprint(result.State, ": ", result.Reason), ": ")
		report.Results = append(report.Results, test)
	}
	return report
}
