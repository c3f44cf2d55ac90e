package cores

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// corrections holds sets of clauses without which the formula is satisfiable. Each
// unsatisfiable subset meets each of them, or the correction's assignment would be
// a model of it.
type corrections struct {
	view       *base.View
	assignment *base.Flipper
	sets       [][]cnf.ClauseID
}

func newCorrections(v *base.View) *corrections {
	return &corrections{view: v, assignment: base.NewFlipper(v)}
}

// add confirms that the next assignment falsifies these clauses and no other.
func (c *corrections) add(correction certificate.Correction) error {
	if !base.Increases(correction.Clauses) {
		return errOrder
	}
	for _, variable := range correction.Flip {
		if err := c.assignment.Flip(variable); err != nil {
			return err
		}
	}
	for _, id := range correction.Clauses {
		if !c.view.Has(id) {
			return base.NotInQuestion(id)
		}
		if c.assignment.Counts.Satisfies(id) {
			return fmt.Errorf("the assignment satisfies clause %d", id)
		}
	}
	if c.assignment.Counts.Unsatisfied != len(correction.Clauses) {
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
	c.view.Meter.Charge(1 + len(c.sets[number-1]))
	return c.sets[number-1], nil
}
