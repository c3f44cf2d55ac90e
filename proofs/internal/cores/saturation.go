package cores

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

// Saturation confirms that the core needs every clause, and that with the additions it
// is saturated. A model of the core would satisfy the wider clauses, so the one
// refutation serves for both.
func Saturation(v *base.View, d *certificate.Saturation) error {
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	if err := witnesses.Over(v).NeedsEveryClause(d.Rotations); err != nil {
		return err
	}
	if err := witnesses.WidenAll(witnesses.Over(v), d.Additions); err != nil {
		return err
	}
	return witnesses.Member(v, certificate.ClassSaturatedMU, certificate.SaturatedMUVariations{Refutation: d.Refutation, Rotations: d.Variations})
}

// Splitting confirms a core under each value of the variable. A model of the formula
// would give it one of them, so there is none.
func Splitting(v *base.View, d *certificate.Splitting) error {
	if _, err := v.VariableSet([]cnf.Variable{d.Variable}); err != nil {
		return err
	}
	g, err := base.NewGrouping(v, d.Grouping)
	if err != nil {
		return err
	}
	if err := hasCoreUnder(v.Keeping(nil), g, d.Variable.Literal(true), d.WhenTrue); err != nil {
		return fmt.Errorf("when-true: %w", err)
	}
	if err := hasCoreUnder(v.Keeping(nil), g, d.Variable.Literal(false), d.WhenFalse); err != nil {
		return fmt.Errorf("when-false: %w", err)
	}
	return nil
}

func hasCoreUnder(v *base.View, g *base.Grouping, l cnf.Literal, half certificate.Half) error {
	if err := witnesses.Over(v).Assume([]cnf.Literal{l}); err != nil {
		return err
	}
	return isCore(v, g, half.Core, half.Refutation, half.Rotations)
}
