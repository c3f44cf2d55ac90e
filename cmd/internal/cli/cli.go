// Package cli is what satcert and satcert-verify share: parsing, the flags that
// every command has, messages, signals and exit codes.
package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/archive"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
)

// An Exit is an exit code. As an error, it ends a command that has said all it
// has to say.
type Exit int

// The exit codes.
const (
	ExitAnswered      Exit = 0
	ExitRejected      Exit = 1
	ExitBadInput      Exit = 2
	ExitUndecided     Exit = 3
	ExitSatisfiable   Exit = 10
	ExitUnsatisfiable Exit = 20
)

func (e Exit) Error() string { return fmt.Sprint("exit code ", int(e)) }

type failure struct {
	error
	exit Exit
}

// Fail gives an error an exit code other than the one that ExitFor would.
func Fail(exit Exit, err error) error { return failure{err, exit} }

// ExitFor returns the exit code for a command's error.
func ExitFor(err error) Exit {
	var exit Exit
	var failed failure
	var rejection *proofs.Rejection
	switch {
	case err == nil:
		return ExitAnswered
	case errors.As(err, &failed):
		return failed.exit
	case errors.As(err, &exit):
		return exit
	case errors.As(err, &rejection):
		return ExitRejected
	case advice.IsStop(err):
		return ExitUndecided
	}
	return ExitBadInput
}

// IsClosedPipe reports whether the reader of an output has gone away.
func IsClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// version is set by the release build.
var version string

func versionOf() string {
	if info, known := debug.ReadBuildInfo(); version == "" && known {
		return info.Main.Version
	}
	return version
}

func versionLine(name string) string {
	return fmt.Sprintf("%s %s (certificate format %s)", name, versionOf(), certificate.Format)
}

// Variables returns what the tags of a grammar can refer to, as in ${version}.
func Variables(name string) kong.Vars {
	return kong.Vars{
		"version":        versionLine(name),
		"systems":        declared.SystemList(",", ","),
		"systemsInWords": declared.SystemList(", ", " or "),
	}
}

// NewParser returns the parser of a grammar.
func NewParser(name, description string, grammar any, options ...kong.Option) *kong.Kong {
	help := kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 100})
	return kong.Must(grammar, append(options, kong.Name(name), kong.Description(description), Variables(name), classesInAnyCase, textAsTyped, help, kong.Help(printHelp))...)
}

// Hooks hold what only one of the programs does. Either may be nil.
type Hooks struct {
	// OnParser sees the parser before the arguments do.
	OnParser func(*kong.Kong)
	// Around runs the command.
	Around func(session *Session, command func() error) error
}

// Main parses the command line into the grammar, which embeds flags, runs the
// command with a *Session, and exits.
func Main[G any](name, description string, grammar *G, flags *Flags, hooks Hooks) {
	signal.Ignore(syscall.SIGPIPE) // a closed pipe is then an error like any other
	root, onlyCommand := narrowed(grammar, flags, os.Args[1:])
	parser := NewParser(name, description, root, onlyCommand)
	if hooks.OnParser != nil {
		hooks.OnParser(parser)
	}
	invocation, err := parser.Parse(os.Args[1:])
	if IsClosedPipe(err) { // of the help
		os.Exit(int(ExitAnswered))
	}
	session := newSession(name, flags)
	command := parser.Model.Node
	if err == nil {
		command = cmp.Or(invocation.Selected(), command)
		session.command, session.can, session.given = command.Name, AbilitiesOf(command), givenFlags(invocation)
		err = session.refuseIdleFlags(command)
	}
	if err != nil {
		session.refuseUsage(parser.Model.Node, command, err)
		os.Exit(int(ExitBadInput))
	}
	locateArguments(command)
	session.showStatus(command.Name)
	if session.Archive != "" {
		session.Record = archive.NewRun(session.Archive, versionOf(), command.Name, questionFlags(invocation))
	}
	session.signals = watchSignals(session.abandon)
	run := func() error { return invocation.Run(session) }
	if hooks.Around != nil {
		err = hooks.Around(session, run)
	} else {
		err = run()
	}
	exit := session.finish(err)
	session.keepPromiseOfJSON(command)
	os.Exit(int(exit))
}

func givenFlags(invocation *kong.Context) map[string]bool {
	given := map[string]bool{}
	for _, step := range invocation.Path {
		if step.Flag != nil {
			given[step.Flag.Name] = true
		}
	}
	return given
}

func (s *Session) finish(err error) Exit {
	s.Status.close()
	s.Files.Discard()
	exit := ExitFor(err)
	// A mistake in the command or its inputs leaves every file as it was.
	if exit != ExitBadInput || IsClosedPipe(err) {
		if failure := s.Files.SetAsideUnmade(); failure != nil {
			s.Complain(failure)
			return ExitBadInput
		}
	}
	if _, said := errors.AsType[Exit](err); !said && err != nil && !IsClosedPipe(err) {
		s.Complain(err)
		return exit
	}
	switch failure := s.stdout.err; {
	case failure != nil && !IsClosedPipe(failure):
		s.Complain(failure)
		return ExitBadInput
	case IsClosedPipe(err):
		return ExitAnswered
	}
	return exit
}
