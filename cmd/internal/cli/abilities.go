package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/files"
)

// Abilities say what a command does with a formula, and so which common flags it takes. A command
// declares them by a method of that name. One that has no such method reads no formula.
type Abilities struct {
	ReadsFormula bool
	Variables    VariableChoice
	// AnswersWithHelpers is set if helper variables show in its answer, or count in it.
	AnswersWithHelpers bool
	// TakesSoftClauses is set if its answer for a MaxSAT file cannot be mistaken for one about the optimum.
	TakesSoftClauses bool
	TakesSubformulas bool
	// WritesCertificates is set if it makes them by CreateCertificate, and so takes --archive.
	WritesCertificates bool
}

// A VariableChoice says which variables a command's answer is over.
type VariableChoice int

// The choices.
const (
	// Every variable counts, so the command does not take --show and --hide.
	Every VariableChoice = iota
	// Projected starts from the file's projection, and applies --show and --hide to that.
	Projected
	// Reported starts from all variables, and applies --show and --hide to those.
	Reported
)

// AbilitiesOf returns what a command declares.
func AbilitiesOf(command *kong.Node) Abilities {
	if own, declares := command.Target.Addr().Interface().(interface{ Abilities() Abilities }); declares {
		return own.Abilities()
	}
	return Abilities{}
}

// choosingFlags are the common flags that choose variables.
var choosingFlags = []string{"show", "hide", "hide-helpers", "hide-marked"}

// Refusal says why a command does not take a common flag, and is nil if it does.
func Refusal(command *kong.Node, flag string) error {
	can := AbilitiesOf(command)
	switch {
	case (flag == "assume" || flag == "input-format") && !can.ReadsFormula:
		return fmt.Errorf("--%s goes with a formula, and %s is not given one", flag, command.Name)
	case flag == "subformulas" && !can.TakesSubformulas:
		return fmt.Errorf("--subformulas is for mus and its certificates, and has no meaning for %s", command.Name)
	case flag == "archive" && !can.WritesCertificates:
		return fmt.Errorf("--archive keeps a command's certificates, and has no meaning for %s; satcert-verify DIR checks an archive", command.Name)
	case slices.Contains(choosingFlags, flag) && can.Variables == Every:
		return fmt.Errorf("--%s chooses the variables of models and counts, and has no meaning for %s", flag, command.Name)
	}
	return nil
}

// refuseIdleFlags keeps a command from seeming to have taken a flag into account.
func (s *Session) refuseIdleFlags(command *kong.Node) error {
	for _, flag := range slices.Concat(command.AllFlags(false)...) {
		if err := Refusal(command, flag.Name); err != nil && s.Given(flag.Name) {
			return err
		}
	}
	if s.Given("archive") && (s.Archive == "" || s.Archive == files.Standard) {
		return errors.New("--archive needs the name of a folder")
	}
	for _, flag := range choosingFlags {
		if s.Given(flag) && s.Given("no-projection") {
			return fmt.Errorf("--%s cannot go with --no-projection; --show '*' starts from all variables", flag)
		}
	}
	return nil
}

// printHelp leaves out of a command's help the common flags that it refuses.
func printHelp(options kong.HelpOptions, context *kong.Context) error {
	if command := cmp.Or(context.Selected(), context.Model.Node); len(command.Children) == 0 {
		for _, flag := range context.Model.Flags {
			flag.Hidden = Refusal(command, flag.Name) != nil
		}
	}
	return kong.DefaultHelpPrinter(options, context)
}
