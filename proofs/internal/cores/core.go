// Package cores checks the kinds that speak of minimal unsatisfiable subsets.
package cores

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

// minimalCore confirms a minimal unsatisfiable subset, on a view of its own.
func minimalCore(v *base.View, g *base.Grouping, core *certificate.MinimalCore) error {
	if !base.Increases(core.Clauses) {
		return fmt.Errorf("the %ss are not listed by increasing ID", g.Noun)
	}
	v.Meter.Charge(base.Extent(v.Formula))
	return isCore(base.NewView(v.Formula, v.Meter), g, core.Clauses, core.Refutation, core.Rotations)
}

// isCore confirms that these members have no model, and have one without any of them.
func isCore(v *base.View, g *base.Grouping, members []cnf.ClauseID, refutation []certificate.Lemma, rotations []certificate.Rotation) error {
	if g.HasRules() {
		return isCoreOfRules(v, g, members, refutation, rotations)
	}
	if err := v.RestrictTo(members); err != nil {
		return err
	}
	if err := v.Refutes(refutation); err != nil {
		return err
	}
	return witnesses.Over(v).NeedsEveryClause(rotations)
}

// isCoreOfRules is isCore with the fixed clauses in force. If those have no model by
// themselves, the one core is empty.
func isCoreOfRules(v *base.View, g *base.Grouping, rules []cnf.ClauseID, refutation []certificate.Lemma, rotations []certificate.Rotation) error {
	var rotated []cnf.ClauseID
	for _, rotation := range rotations {
		rotated = append(rotated, rotation.Clause)
	}
	slices.Sort(rotated)
	if !base.Increases(rules) || !slices.Equal(rotated, rules) {
		return errors.New("the rules are not those of the rotations, each once and in increasing order")
	}
	for id := range v.Clauses() {
		if _, isListed := slices.BinarySearch(rules, g.RuleOf(id)); !isListed && g.RuleOf(id) != 0 {
			v.Remove(id)
		}
	}
	assignment := base.NewFlipper(v)
	for _, rotation := range rotations {
		if err := g.Breaks(assignment, rotation.Flip, rotation.Clause); err != nil {
			return err
		}
	}
	return v.Refutes(refutation)
}

// Core confirms that the listed members alone are minimally unsatisfiable. A model
// of the formula would be one of them, so it has none.
func Core(v *base.View, d *certificate.Core) error {
	g, err := base.NewGrouping(v, d.Grouping)
	if err != nil {
		return err
	}
	if g.HasRules() {
		witness, isRotations := d.Witness.(certificate.MinimallyUnsatisfiableRotations)
		if !isRotations || witness.Deficiency != 0 {
			return errors.New("the witness for a core of rules has a refutation, rotations and the deficiency 0")
		}
		return isCoreOfRules(v, g, d.Core, witness.Refutation, witness.Rotations)
	}
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	return witnesses.Member(v, certificate.ClassMinimallyUnsatisfiable, d.Witness)
}
