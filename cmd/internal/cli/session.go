package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/files"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/budget"
)

// inCommand has the library's advice name flags.
var inCommand = advice.WithFlags(context.Background())

// A Session is what a command runs in.
type Session struct {
	*Flags
	Files *files.Set
	// Record is nil unless the run goes into an archive.
	Record *archive.Run
	// Stdout remembers a failed write, which then fails the command.
	Stdout io.Writer
	Stderr io.Writer
	// Status is nil unless progress is shown.
	Status *StatusLine

	given   map[string]bool // the flags on the command line
	name    string
	command string
	can     Abilities
	started time.Time
	stdout  *stickyWriter
	signals *interruption
	// complaint is the first error that was printed.
	complaint error
	once      sync.Once
	ctx       context.Context
}

func newSession(name string, flags *Flags) *Session {
	stdout := &stickyWriter{writer: os.Stdout}
	s := &Session{
		Flags: flags, Stdout: stdout, Stderr: os.Stderr, name: name, started: time.Now(), stdout: stdout,
		Files: &files.Set{Stdin: os.Stdin, Stdout: stdout, MaxUnpacked: int64(flags.MaxUnpacked)},
	}
	s.Files.Warn = s.Warn
	return s
}

// abandon tidies up for a process that is about to die.
func (s *Session) abandon() {
	s.Files.Abandon()
	s.Record.Discard()
}

type stickyWriter struct {
	writer io.Writer
	err    error
	isUsed bool
}

func (s *stickyWriter) Write(text []byte) (count int, err error) {
	if s.err == nil {
		s.isUsed = s.isUsed || len(text) > 0
		count, err = s.writer.Write(text)
		if pathError, isPathError := errors.AsType[*fs.PathError](err); isPathError {
			s.err = fmt.Errorf("standard output: cannot write: %w", pathError.Err)
		}
	}
	return count, cmp.Or(s.err, err)
}

// Context returns the context that --timeout, Ctrl-C and SIGTERM end. Before the
// first call, a signal ends the process at once, as a later signal does.
func (s *Session) Context() context.Context {
	s.once.Do(func() {
		s.signals.isHeeded.Store(true)
		s.ctx = s.signals.ctx
		if s.Timeout > 0 {
			var release context.CancelFunc
			s.ctx, release = context.WithDeadline(s.ctx, s.started.Add(time.Duration(s.Timeout)))
			context.AfterFunc(s.ctx, release)
		}
		if s.Status != nil {
			s.ctx = budget.WithSpending(budget.WithStatus(s.ctx, s.Status.Say), s.Status.Spend)
		}
		s.Files.Stopped = func() bool { return s.ctx.Err() != nil }
	})
	return s.ctx
}

// Given reports whether the flag of this long name is on the command line, with any value.
func (s *Session) Given(flag string) bool { return s.given[flag] }

// GivenFlags returns the long names of all the flags on the command line, sorted.
func (s *Session) GivenFlags() []string { return slices.Sorted(maps.Keys(s.given)) }

func (s *Session) say(text string) { fmt.Fprintf(s.Stderr, "%s: %s\n", s.name, words.Printable(text)) }

// Note tells the user something that is not a result, unless --quiet is set.
func (s *Session) Note(text string) {
	if !s.Quiet {
		s.say(text)
	}
}

// Warn prints a warning.
func (s *Session) Warn(text string) { s.say("warning: " + text) }

// WarnOfInput prints a warning, or under --strict returns it as an error.
func (s *Session) WarnOfInput(text string) error {
	if s.Strict {
		return errors.New(text + " (an error under --strict)")
	}
	s.Warn(text)
	return nil
}

// Complain prints an error.
func (s *Session) Complain(err error) {
	s.complaint = cmp.Or(s.complaint, err)
	s.say(Explain(err))
}

// Explain returns an error's message as the command words it.
func Explain(err error) string { return advice.Explain(inCommand, err) }

// ExplainUnfinished is Explain for a report that has already called the check undecided.
func ExplainUnfinished(verdict error) string { return advice.ExplainUnfinished(inCommand, verdict) }

// WithStderr returns a session whose messages go elsewhere, so that work done in
// parallel can print them in order.
func (s *Session) WithStderr(stderr io.Writer) *Session {
	other := &Session{Flags: s.Flags, Files: s.Files, Record: s.Record, Stdout: s.Stdout, Stderr: stderr, Status: s.Status, given: s.given, name: s.name, command: s.command, can: s.can, stdout: s.stdout}
	other.once.Do(func() { other.ctx = s.Context() })
	return other
}

// Results returns where a command's words go: standard output, unless one of the
// outputs has taken it.
func (s *Session) Results(outputs ...*files.Output) io.Writer {
	for _, output := range outputs {
		if output.IsStandard() {
			return s.Stderr
		}
	}
	return s.Stdout
}

// WriteJSON writes a value as one line.
func WriteJSON[T any](output io.Writer, value T) error {
	text, err := json.Marshal(value, jsontext.AllowInvalidUTF8(true))
	if err == nil {
		_, err = output.Write(append(text, '\n'))
	}
	return err
}
