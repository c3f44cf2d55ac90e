package certify

import (
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
)

// Assume returns the formula with more assumptions, for any function that takes a
// formula. Each argument is a list of numbers or names with commas between, in which
// - or ! negates: "Lamp,-3". An unknown or ambiguous name is an error. For literals
// that are already numbers, there is cnf.Formula.WithAssumptions.
//
// A certificate about the result records the assumptions, and is accepted only for a
// formula with the same ones.
func Assume(formula *cnf.Formula, literals ...string) (*cnf.Formula, error) {
	return names.Assume(formula, literals...)
}
