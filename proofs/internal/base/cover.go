package base

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Cover is how a list of minimal sets is shown to be whole. Each set in the list
// gives a blocking clause, which every other minimal set satisfies. So if the
// blocking clauses leave no model, no minimal set is missing.
type Cover struct {
	Blocking [][]cnf.Literal
	listed   map[string]bool
	Ending   certificate.Ending
}

// Block adds a set's clause, whose literals are by increasing variable.
func (c *Cover) Block(clause []cnf.Literal) error {
	key := string(certificate.NewModelText(clause))
	if c.listed[key] {
		return errors.New("an earlier line has the same set")
	}
	if c.listed == nil {
		c.listed = map[string]bool{}
	}
	c.listed[key] = true
	c.Blocking = append(c.Blocking, clause)
	return nil
}

// End checks an end line. The view has the clauses that every set satisfies.
func (c *Cover) End(v *View, ending certificate.Ending, refutation []certificate.Lemma) error {
	if err := IsEnding(ending); err != nil {
		return err
	}
	if ending == certificate.EndComplete {
		if err := RefutesGiven(v, nil, c.Blocking, refutation); err != nil {
			return fmt.Errorf("the list is not shown to be complete: %w", err)
		}
	} else if refutation != nil {
		return errors.New("only a complete end has a refutation")
	}
	c.Ending = ending
	return nil
}

// Ended reports whether the end line has been checked.
func (c *Cover) Ended() bool { return c.Ending != "" }
