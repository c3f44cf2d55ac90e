package check

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// leafRules let a subtree end its branches by what its class knows. The rule that
// checks the witness of the entry leaves them on the view. Each may be nil.
type leafRules struct {
	// dead confirms that no model agrees with the node's assignment.
	dead func(*node) error
	// determined marks the shown variables that the other shown ones determine: two
	// models that agree on those others agree on these.
	determined func(*node) ([]bool, error)
}

// takeLeafRules keeps for the class what its witness has left.
func (t *Tree) takeLeafRules(rules leafRules) (err error) {
	t.class.dead = rules.dead
	if rules.determined != nil {
		t.class.determined, err = rules.determined(&t.node)
	}
	return err
}

// dead closes a branch that the class's own test shows to have no model.
func (t *Tree) dead() error {
	if t.class == nil || t.class.dead == nil {
		return errors.New("a dead leaf needs a class that has a test for one")
	}
	t.tally.gap++
	return t.class.dead(&t.node)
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
	if !t.view.formula.HasLiteral(l) || !t.class.determined[l.Variable()] {
		return false
	}
	return !t.values.isTrue(l) && !t.values.isFalse(l)
}

// splitByIndependent leaves the determined variables alone. Whatever values the others
// take, a consistent system has a solution, so neither branch is dead.
func (t *Tree) splitByIndependent(s *certificate.Step, _ *split) error {
	if t.class.determined != nil && t.class.determined[s.Split.Variable()] {
		return fmt.Errorf("variable %d is determined by the others", s.Split.Variable())
	}
	return nil
}
