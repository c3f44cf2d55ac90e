package check

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

var errOrder = errors.New("the clauses are not listed by increasing ID")

// minimalCore confirms a minimal unsatisfiable subset, on a view of its own.
func (v *View) minimalCore(core *certificate.MinimalCore) error {
	if !increases(core.Clauses) {
		return errOrder
	}
	v.meter.charge(extent(v.formula))
	subset := newView(v.formula, v.meter)
	if err := subset.RestrictTo(core.Clauses); err != nil {
		return err
	}
	if err := subset.Refutes(core.Refutation); err != nil {
		return err
	}
	return subset.NeedsEveryClause(core.Rotations)
}

// corrections holds sets of clauses without which the formula is satisfiable. Each
// unsatisfiable subset meets each of them, or the correction's assignment would be
// a model of it.
type corrections struct {
	view       *View
	assignment *flipper
	sets       [][]cnf.ClauseID
}

func newCorrections(v *View) *corrections { return &corrections{view: v, assignment: newFlipper(v)} }

// add confirms that the next assignment falsifies these clauses and no other.
func (c *corrections) add(correction certificate.Correction) error {
	if !increases(correction.Clauses) {
		return errOrder
	}
	for _, variable := range correction.Flip {
		if err := c.assignment.flip(variable); err != nil {
			return err
		}
	}
	for _, id := range correction.Clauses {
		if !c.view.has(id) {
			return notInQuestion(id)
		}
		if c.assignment.counts.satisfies(id) {
			return fmt.Errorf("the assignment satisfies clause %d", id)
		}
	}
	if c.assignment.counts.unsatisfied != len(correction.Clauses) {
		return errors.New("the assignment falsifies a clause that is not listed")
	}
	c.sets = append(c.sets, correction.Clauses)
	return nil
}

func (c *corrections) addAll(list []certificate.Correction) error {
	for index, correction := range list {
		if err := c.add(correction); err != nil {
			return fmt.Errorf("correction %d: %w", index+1, err)
		}
	}
	return nil
}

// numbered returns the set that a certificate names, counting from 1.
func (c *corrections) numbered(number int) ([]cnf.ClauseID, error) {
	if number < 1 || number > len(c.sets) {
		return nil, fmt.Errorf("there is no correction %d", number)
	}
	c.view.meter.charge(1 + len(c.sets[number-1]))
	return c.sets[number-1], nil
}
