// Package models checks the kinds that need only assignments and lemmas: backbones,
// minimal models and falsifications.
package models

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Backbone confirms that each listed literal holds in every model, and that no other
// does unless its variable is called undecided.
func Backbone(v *base.View, d *certificate.Backbone) error {
	known, err := Know(v, certificate.Evidence{Lemmas: d.Lemmas, Flips: d.Flips})
	if err != nil {
		return err
	}
	if !known.Allows() {
		return errors.New("there is no model")
	}
	if d.Undecided != nil && len(d.Undecided) == 0 {
		return errors.New("the list of undecided variables is empty, so it must be left out")
	}
	literals, undecided := d.Backbone, d.Undecided
	for variable := cnf.Variable(1); int(variable) <= v.Formula.Variables(); variable++ {
		switch {
		case len(literals) > 0 && literals[0].Variable() == variable:
			if !known.Implies(literals[0]) {
				return fmt.Errorf("no lemma is the literal %d alone", literals[0])
			}
			literals = literals[1:]
		case known.Allows(variable.Literal(true)) && known.Allows(variable.Literal(false)):
		case len(undecided) > 0 && undecided[0] == variable:
			undecided = undecided[1:]
		default:
			return fmt.Errorf("variable %d has one value in all the models given, and is not next in the backbone or among the undecided", variable)
		}
	}
	if len(literals) > 0 {
		return fmt.Errorf("the literal %d is out of place in the backbone", literals[0])
	}
	if len(undecided) > 0 {
		return fmt.Errorf("variable %d is out of place among the undecided", undecided[0])
	}
	return nil
}
