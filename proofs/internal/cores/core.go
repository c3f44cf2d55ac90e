// Package cores checks the kinds that speak of minimal unsatisfiable subsets.
package cores

import (
	"errors"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/witnesses"
)

var errOrder = errors.New("the clauses are not listed by increasing ID")

// minimalCore confirms a minimal unsatisfiable subset, on a view of its own.
func minimalCore(v *base.View, core *certificate.MinimalCore) error {
	if !base.Increases(core.Clauses) {
		return errOrder
	}
	v.Meter.Charge(base.Extent(v.Formula))
	return isCore(base.NewView(v.Formula, v.Meter), core.Clauses, core.Refutation, core.Rotations)
}

// isCore confirms that these clauses have no model, and have one without any of them.
func isCore(v *base.View, clauses []cnf.ClauseID, refutation []certificate.Lemma, rotations []certificate.Rotation) error {
	if err := v.RestrictTo(clauses); err != nil {
		return err
	}
	if err := v.Refutes(refutation); err != nil {
		return err
	}
	return witnesses.Over(v).NeedsEveryClause(rotations)
}

// Core confirms that the listed clauses alone are minimally unsatisfiable. A model
// of the formula would be one of them, so it has none.
func Core(v *base.View, d *certificate.Core) error {
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	return witnesses.Member(v, certificate.ClassMinimallyUnsatisfiable, d.Witness)
}
