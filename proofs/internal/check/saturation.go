package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// saturation confirms that the core needs every clause, and that with the additions it
// is saturated. A model of the core would satisfy the wider clauses, so the one
// refutation serves for both.
func (v *View) saturation(d *certificate.Saturation) error {
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	if err := v.NeedsEveryClause(d.Rotations); err != nil {
		return err
	}
	if err := v.widenAll(d.Additions); err != nil {
		return err
	}
	return v.shows(certificate.SaturatedMUVariations{Refutation: d.Refutation, Rotations: d.Variations}, certificate.ClassSaturatedMU, certificate.Yes)
}

// splitting confirms a core under each value of the variable. A model of the formula
// would give it one of them, so there is none.
func (v *View) splitting(d *certificate.Splitting) error {
	if _, err := v.variableSet([]cnf.Variable{d.Variable}); err != nil {
		return err
	}
	if err := v.copy().hasCoreUnder(d.Variable.Literal(true), d.WhenTrue); err != nil {
		return fmt.Errorf("when-true: %w", err)
	}
	if err := v.copy().hasCoreUnder(d.Variable.Literal(false), d.WhenFalse); err != nil {
		return fmt.Errorf("when-false: %w", err)
	}
	return nil
}

func (v *View) hasCoreUnder(l cnf.Literal, half certificate.Half) error {
	if err := v.Assume([]cnf.Literal{l}); err != nil {
		return err
	}
	if err := v.RestrictTo(half.Core); err != nil {
		return err
	}
	if err := v.Refutes(half.Refutation); err != nil {
		return err
	}
	return v.NeedsEveryClause(half.Rotations)
}
