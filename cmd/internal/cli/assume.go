package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// Lists are the values of --assume, --show or --hide. Only the formula can tell a comma in a name
// from one between names, so they are kept as typed.
type Lists []string

// Decode takes the next word even if it starts with a minus sign, as in --assume -3.
func (a *Lists) Decode(context *kong.DecodeContext) error {
	token := context.Scan.Pop()
	text, isText := token.Value.(string)
	if !isText || token.Type != kong.FlagValueToken && strings.HasPrefix(text, "--") {
		example := "--" + context.Value.Name + "=Lamp,3"
		if context.Value.Name == "assume" {
			example = "--assume=Lamp,-3"
		}
		return errors.New("expected numbers or names with commas between, as in " + example)
	}
	*a = append(*a, text)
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
