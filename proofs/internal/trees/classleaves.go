package trees

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// dead closes a branch that the class's own test shows to have no model.
func (t *Tree) dead() error {
	if t.class == nil || t.class.Dead == nil {
		return errors.New("a dead leaf needs a class that has a test for one")
	}
	t.tally.gap++
	return t.class.Dead(t.values, &t.counts)
}

// supply takes the open determined variables from the text of a leaf, unproved. With
// k other shown variables open, the node has at most 2ᵏ models. The leaf goes on to
// show that many, so it holds them all.
func (t *Tree) supply(text certificate.ModelText) error {
	if t.class == nil || t.class.determined == nil {
		return nil
	}
	literals, err := text.Literals(t.scratch)
	if err != nil {
		return err
	}
	t.scratch = literals
	for _, l := range literals {
		if t.isOpenAndDetermined(l) {
			t.assign(l)
		}
	}
	return nil
}

func (t *Tree) isOpenAndDetermined(l cnf.Literal) bool {
	if !t.view.Formula.HasLiteral(l) || !t.class.determined[l.Variable()] {
		return false
	}
	return !t.values.IsTrue(l) && !t.values.IsFalse(l)
}

// splitByIndependent leaves the determined variables alone. Whatever values the others
// take, a consistent system has a solution, so neither branch is dead.
func (t *Tree) splitByIndependent(s *certificate.Step, _ *split) error {
	if t.class.determined != nil && t.class.determined[s.Split.Variable()] {
		return fmt.Errorf("variable %d is determined by the others", s.Split.Variable())
	}
	return nil
}
