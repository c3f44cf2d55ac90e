// Package results holds what a command reports, in one shape for all commands, and has one
// writer for each format: text, JUnit, SARIF and Markdown. The writers take any text and keep it text.
// They add no times, so the same run gives the same bytes.
package results

import (
	"fmt"

	"github.com/satcert/satcert/internal/messages/words"
)

// A Report is all that one run has to say.
type Report struct {
	// Command is as in "satcert lint". Suite names the tests in JUnit, if that is not the command.
	Command, Suite string
	// Verdict is the run's closing line, and Notes are what a reader needs beside it.
	Verdict string
	Notes   []string
	Results []Result
}

// An Outcome is how a question has ended.
type Outcome int

// The outcomes, from the worst to the best. A Warning is a finding that does not fail the run,
// and what is Skipped was not looked for.
const (
	Failed Outcome = iota + 1
	Error
	Undecided
	Warning
	Skipped
	Passed
)

func (o Outcome) String() string {
	return map[Outcome]string{Failed: "failed", Error: "error", Undecided: "undecided", Warning: "warning", Skipped: "skipped", Passed: "passed"}[o]
}

// A Result is a finding, or the answer to one question about a file.
type Result struct {
	// File is the input. Name says which result this is, in words that stay the same when lines move.
	File, Name string
	Outcome    Outcome
	Message    string
	// Details returns the lines that follow the message. It may be nil, and is called only for what is shown.
	Details func() []string

	// The remaining fields are set for a finding, which is a result that has a place in a file.
	Check Check
	Place Place
	// Related may be nil, and is called only for a format that has such places.
	Related func() []Citation
	// Key, unless empty, stands in for the Name in a fingerprint, where the Name may change with the order of variables.
	Key string
}

// A Check is a kind of finding. SARIF calls it a rule.
type Check struct{ Name, Meaning string }

// A Citation is a line that a finding rests on.
type Citation struct {
	Place
	Text string
}

// A Place is a line of a file. The line is 0 if there is none to point to.
type Place struct {
	File string
	Line int
}

// String is as compilers write it.
func (p Place) String() string {
	if p.Line == 0 {
		return words.Printable(p.File)
	}
	return fmt.Sprintf("%s:%d", words.Printable(p.File), p.Line)
}

// Lines makes the Details of lines that are already known.
func Lines(lines ...string) func() []string { return func() []string { return lines } }

// Headline is the message, after its place if it has one.
func (r Result) Headline() string {
	if r.Place.File == "" {
		return words.Printable(r.Message)
	}
	return r.Place.String() + ": " + words.Printable(r.Message)
}

// DetailLines returns the details, each safe to print.
func (r Result) DetailLines() (lines []string) {
	if r.Details == nil {
		return nil
	}
	for _, line := range r.Details() {
		lines = append(lines, words.Printable(line))
	}
	return lines
}

func (r Result) isFinding() bool { return r.Check.Name != "" }
