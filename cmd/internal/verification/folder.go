package verification

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/results"
)

// archiveFlags are all that go with an archive, whose records hold the rest.
var archiveFlags = []string{"json", "junit", "timeout", "strict", "quiet", "max-variables", "max-unpacked", "max-line", "max-work", "max-memory"}

var outcomes = map[archive.Outcome]struct {
	exit cli.Exit
	test results.Outcome
}{
	archive.Accepted:  {cli.ExitAnswered, results.Passed},
	archive.LeftOver:  {cli.ExitAnswered, results.Warning},
	archive.Undecided: {cli.ExitUndecided, results.Undecided},
	archive.Rejected:  {cli.ExitRejected, results.Failed},
}

// An archiveReport is the verdict on a folder, as --json prints it.
type archiveReport struct {
	Accepted bool            `json:"accepted"`
	Reason   string          `json:"reason,omitzero"`
	Records  int             `json:"records"`
	Results  []archiveResult `json:"results"`

	outcome archive.Outcome
	closing string
}

type archiveResult struct {
	Outcome archive.Outcome `json:"outcome"`
	Path    string          `json:"path,omitzero"`
	Reason  string          `json:"reason,omitzero"`
	Command string          `json:"command,omitzero"`
	Claim   string          `json:"claim,omitzero"`
	Formula *archive.Input  `json:"formula,omitzero"`
	Against *archive.Input  `json:"against,omitzero"`
	Flags   []string        `json:"flags,omitzero"`
	Answer  archive.Answer  `json:"answer,omitzero"`

	question, summary string
}

// checkArchive is the command for a folder.
func (c *Command) checkArchive(session *cli.Session) error {
	for _, flag := range session.GivenFlags() {
		if !slices.Contains(archiveFlags, flag) {
			return fmt.Errorf("--%s does not go with an archive, whose records say what each question is", flag)
		}
	}
	junit, err := session.Files.Create(c.JUnit)
	if err != nil {
		return err
	}
	report, err := c.judgeArchive(session)
	if err != nil {
		return err
	}
	if err := junit.Fill(func(file io.Writer) error { return results.WriteJUnit(file, report.asTests(c.File)) }); err != nil {
		return err
	}
	// The session reports a failed write.
	if c.JSON {
		_ = cli.WriteJSON(session.Results(junit), report)
		return outcomes[report.outcome].exit
	}
	for _, result := range report.Results {
		fmt.Fprintln(session.Results(junit), words.Printable(result.line()))
	}
	fmt.Fprintln(session.Results(junit), words.Printable(report.closing))
	return outcomes[report.outcome].exit
}

func (c *Command) judgeArchive(session *cli.Session) (*archiveReport, error) {
	var checked *archive.Report
	var err error
	ctx := session.Context()
	if stop := c.watch(ctx, func() { checked, err = archive.Verify(c.File, replay{ctx, session, c.Limits}.check) }); stop != nil {
		return nil, stop
	} else if err != nil {
		return nil, err
	}
	report := &archiveReport{Records: checked.Records, Results: []archiveResult{}}
	counts := map[archive.Outcome]int{}
	for _, result := range checked.Results {
		if session.Strict && result.Outcome == archive.LeftOver {
			result.Outcome, result.Reason = archive.Rejected, errors.New(result.Reason.Error()+" (an error under --strict)")
		}
		counts[result.Outcome]++
		report.Results = append(report.Results, worded(result))
	}
	// The worst comes last, next to the closing line.
	slices.SortStableFunc(report.Results, func(a, b archiveResult) int { return cmp.Compare(outcomes[b.Outcome].test, outcomes[a.Outcome].test) })
	report.conclude(c.File, counts)
	return report, nil
}

func (r *archiveReport) conclude(folder string, counts map[archive.Outcome]int) {
	holds := folder + " has " + words.Count(r.Records, "record")
	switch {
	case r.Records == 0:
		r.outcome, r.Reason = archive.Rejected, folder+" has no record, so it proves nothing"
	case counts[archive.Rejected] > 0:
		r.outcome, r.Reason = archive.Rejected, holds+", and fails "+words.Count(counts[archive.Rejected], "check")
	case counts[archive.Undecided] > 0:
		r.outcome, r.Reason = archive.Undecided, holds+", and "+words.Count(counts[archive.Undecided], "check")+" could not be finished"
	default:
		r.outcome, r.Accepted = archive.Accepted, true
	}
	r.closing = fmt.Sprintf("%s: %s", r.outcome, cmp.Or(r.Reason, holds+"; no recorded file is changed or missing, and every recorded answer is proved"))
	if counts[archive.LeftOver] > 0 {
		r.closing += "; what unfinished runs have left over is not checked"
	}
	if r.Accepted && slices.ContainsFunc(r.Results, func(result archiveResult) bool { return result.Claim != "" }) {
		r.closing += "; whether an audit's claims were confirmed or refuted is not recorded"
	}
}

func worded(result archive.Result) archiveResult {
	said := archiveResult{Outcome: result.Outcome, Path: result.Path, Command: result.Command, Answer: result.Answer, summary: result.Summary}
	if result.Reason != nil {
		said.Reason = cli.ExplainUnfinished(result.Reason)
	}
	if entry := result.Entry; entry != nil {
		said.Formula, said.Against, said.Flags = &entry.Formula, entry.Against, entry.Flags
		question := []string{result.Command, entry.Formula.Label()}
		if entry.Against != nil {
			question = append(question, "against", entry.Against.Label())
		}
		for _, flag := range entry.Flags {
			question = append(question, archive.Word(flag))
		}
		said.question = strings.Join(question, " ")
		if said.Claim = entry.Claim; entry.Claim != "" {
			said.question += fmt.Sprintf(", evidence for or against %.100q", entry.Claim)
		}
	}
	if result.Path == "" {
		said.question += ", all shards together"
	}
	return said
}

// line names the record only where there is something to look into.
func (r archiveResult) line() string {
	parts := []string{string(r.Outcome), r.Path, r.question, r.Reason}
	if r.Outcome == archive.Accepted {
		parts = []string{string(r.Outcome), r.question, r.summary}
	}
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ": ")
}

// asTests ends with a test of the whole, so that an empty archive does not pass for lack of tests.
func (r *archiveReport) asTests(folder string) results.Report {
	tests := results.Report{Command: "satcert verify"}
	for _, result := range r.Results {
		tests.Results = append(tests.Results, results.Result{File: cmp.Or(result.Path, folder), Name: cmp.Or(result.question, result.Path), Outcome: outcomes[result.Outcome].test, Message: result.line()})
	}
	tests.Results = append(tests.Results, results.Result{File: folder, Name: "the whole archive", Outcome: outcomes[r.outcome].test, Message: r.closing})
	return tests
}
