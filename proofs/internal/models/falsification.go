package models

import (
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Falsification confirms a clause that the assignment makes false. So does any
// assignment that extends it.
func Falsification(v *base.View, d *certificate.Falsification) error {
	if err := v.Values.Assign(d.Assignment...); err != nil {
		return err
	}
	return v.EndsInConflict(d.Clause)
}
