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
	implied, err := unitLemmas(v, d.Lemmas)
	if err != nil {
		return err
	}
	varies, err := flipsAreModels(v, d.Flips)
	if err != nil {
		return err
	}
	if d.Undecided != nil && len(d.Undecided) == 0 {
		return errors.New("the list of undecided variables is empty, so it must be left out")
	}
	literals, undecided := d.Backbone, d.Undecided
	for variable := cnf.Variable(1); int(variable) < len(varies); variable++ {
		switch {
		case len(literals) > 0 && literals[0].Variable() == variable:
			if !implied.IsTrue(literals[0]) {
				return fmt.Errorf("no lemma is the literal %d alone", literals[0])
			}
			literals = literals[1:]
		case varies[variable]:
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

// unitLemmas returns the literals that are lemmas by themselves. A lemma follows by unit
// propagation, so every model satisfies it. A clause that only keeps the formula
// satisfiable, as a RAT step does, would not do: it may cut away models.
func unitLemmas(v *base.View, lemmas []certificate.Lemma) (base.Assignment, error) {
	known, implied := base.NewDatabase(v), base.NewAssignment(v.Formula)
	for index, lemma := range lemmas {
		id := cnf.ClauseID(v.Formula.Clauses() + 1 + index)
		if err := known.Learn(id, lemma.Literals, lemma.Hints); err != nil {
			return nil, err
		}
		if len(lemma.Literals) == 1 {
			implied.Set(lemma.Literals[0])
		}
	}
	return implied, nil
}

// flipsAreModels confirms a model after each list of flips, and returns by variable
// whether two of them differ in it. No list has a variable twice, so a flip after the
// first list is such a difference.
func flipsAreModels(v *base.View, flips [][]cnf.Variable) (varies []bool, err error) {
	if len(flips) == 0 {
		return nil, errors.New("there is no model")
	}
	walk := base.NewFlipper(v)
	varies = make([]bool, v.Formula.Variables()+1)
	for index, variables := range flips {
		previous := cnf.Variable(0)
		for _, variable := range variables {
			if err := walk.Flip(variable); err != nil {
				return nil, fmt.Errorf("model %d: %w", index+1, err)
			}
			if variable <= previous {
				return nil, fmt.Errorf("model %d: the flips are not in increasing order", index+1)
			}
			previous = variable
			varies[variable] = index > 0
		}
		if walk.Counts.Unsatisfied > 0 {
			return nil, fmt.Errorf("model %d: clause %d is not satisfied", index+1, walk.Counts.FirstUnsatisfied())
		}
	}
	return varies, nil
}
