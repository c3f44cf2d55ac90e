package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// Assumptions are the values of --assume. Only the formula can tell a comma in a name
// from one between names, so they are kept as typed.
type Assumptions []string

// Decode takes the next word even if it starts with a minus sign, as in --assume -3.
func (a *Assumptions) Decode(context *kong.DecodeContext) error {
	token := context.Scan.Pop()
	text, isText := token.Value.(string)
	if !isText || token.Type != kong.FlagValueToken && strings.HasPrefix(text, "--") {
		return errors.New("expected numbers or names with commas between, as in --assume=Lamp,-3")
	}
	*a = append(*a, text)
	return nil
}

// ReadsFormula reports whether --assume applies to a command. It does if the command
// has an argument named file, unless a method ReadsFormula says otherwise.
func ReadsFormula(command *kong.Node) bool {
	if own, says := command.Target.Addr().Interface().(interface{ ReadsFormula() bool }); says {
		return own.ReadsFormula()
	}
	return slices.ContainsFunc(command.Positional, func(argument *kong.Positional) bool { return argument.Name == "file" })
}

// refuseIdleAssumptions keeps a command from seeming to have taken --assume into account.
func (f *Flags) refuseIdleAssumptions(invocation *kong.Context) error {
	if command := invocation.Selected(); f.Assume != nil && command != nil && !ReadsFormula(command) {
		return fmt.Errorf("--assume goes with a formula, and %s is not given one", command.Name)
	}
	return nil
}

// assume applies --assume to a formula that has just been read.
func (s *Session) assume(formula *cnf.Formula, file string) (*cnf.Formula, error) {
	formula, err := names.Assume(formula, s.Assume...)
	if err != nil {
		return nil, fmt.Errorf("%s: --assume: %w", file, err)
	}
	assumed := formula.Assumptions()
	for index := 1; index < len(assumed); index++ {
		if l := assumed[index]; l == -assumed[index-1] {
			return formula, s.WarnOfInput(fmt.Sprintf("%s: --assume makes %s both true and false, so there is no model", file, words.Literal(formula, l)))
		}
	}
	return formula, nil
}
