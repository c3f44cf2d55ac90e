package cli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/files"
)

// A jsonFailure is what --json prints in place of an answer.
type jsonFailure struct {
	File  string `json:"file,omitzero"`
	Error string `json:"error"`
}

// A failureReporter is a command whose JSON has a form of its own for a failure. It prints that
// itself once it runs.
type failureReporter interface {
	OnBadUsage(output io.Writer, mistake string)
}

func (s *Session) refuseUsage(root, command *kong.Node, err error) {
	name := s.name
	if parseError, isParseError := errors.AsType[*kong.ParseError](err); isParseError && parseError.Context != nil && parseError.Context.Selected() != nil {
		command = parseError.Context.Selected()
	}
	if command != root {
		name += " " + command.Name
	}
	mistake := fmt.Errorf("%s; see %s --help", plainUsage(err), name)
	s.Complain(mistake)
	// The arguments may not have been parsed as far as the flag.
	if jsonFlag(command) == nil || !slices.Contains(os.Args, "--json") && !slices.Contains(os.Args, "--json=true") {
		return
	}
	if reporter, reports := command.Target.Addr().Interface().(failureReporter); reports {
		reporter.OnBadUsage(s.Stdout, Explain(mistake))
	} else {
		_ = WriteJSON(s.Stdout, jsonFailure{Error: Explain(mistake)}) // the mistake comes first
	}
}

func jsonFlag(command *kong.Node) *kong.Flag {
	for _, flag := range command.Flags {
		if flag.Name == "json" {
			return flag
		}
	}
	return nil
}

// keepPromiseOfJSON prints the error of a command that has failed before it printed anything,
// so that a script which asked for JSON always has some to read.
func (s *Session) keepPromiseOfJSON(command *kong.Node) {
	_, hasOwnForm := command.Target.Addr().Interface().(failureReporter)
	flag := jsonFlag(command)
	if hasOwnForm || flag == nil || !flag.Target.Bool() || s.complaint == nil || s.stdout.isUsed {
		return
	}
	failure := jsonFailure{Error: Explain(s.complaint)}
	for _, argument := range command.Positional {
		if path, isOne := argument.Target.Interface().(string); isOne && argument.Name == "file" {
			failure.File = files.Name(path)
		}
	}
	_ = WriteJSON(s.Stdout, failure) // the failure in hand comes first
}
