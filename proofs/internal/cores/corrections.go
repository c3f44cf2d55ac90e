package cores

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// corrections holds sets of members without which the formula is satisfiable. Each
// unsatisfiable subset meets each of them, or the correction's assignment would be
// a model of it.
type corrections struct {
	view       *base.View
	grouping   *base.Grouping
	assignment *base.Flipper
	sets       [][]cnf.ClauseID
}

func newCorrections(v *base.View, g *base.Grouping) *corrections {
	return &corrections{view: v, grouping: g, assignment: base.NewFlipper(v)}
}

// add confirms that the next assignment falsifies these members and nothing else.
func (c *corrections) add(correction certificate.Correction) error {
	c.sets = append(c.sets, correction.Clauses)
	return c.grouping.Breaks(c.assignment, correction.Flip, correction.Clauses...)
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
