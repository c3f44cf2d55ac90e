package check

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A cover is how a list of minimal sets is shown to be whole. Each set in the list
// gives a blocking clause, which every other minimal set satisfies. So if the
// blocking clauses leave no model, no minimal set is missing.
type cover struct {
	blocking [][]cnf.Literal
	listed   map[string]bool
	ending   certificate.Ending
}

// block adds a set's clause, whose literals are by increasing variable.
func (c *cover) block(clause []cnf.Literal) error {
	key := string(certificate.NewModelText(clause))
	if c.listed[key] {
		return errors.New("an earlier line has the same set")
	}
	if c.listed == nil {
		c.listed = map[string]bool{}
	}
	c.listed[key] = true
	c.blocking = append(c.blocking, clause)
	return nil
}

// end checks an end line. The view has the clauses that every set satisfies.
func (c *cover) end(v *View, ending certificate.Ending, refutation []certificate.Lemma) error {
	switch ending {
	case certificate.EndComplete:
		if err := v.refutesGiven(nil, c.blocking, refutation); err != nil {
			return fmt.Errorf("the list is not shown to be complete: %w", err)
		}
	case certificate.EndLimit, certificate.EndTimeout, certificate.EndInterrupted:
		if refutation != nil {
			return errors.New("only a complete end has a refutation")
		}
	default:
		return fmt.Errorf("unknown end %.40q", ending)
	}
	c.ending = ending
	return nil
}

// Ended reports whether the end line has been checked.
func (c *cover) Ended() bool { return c.ending != "" }

// increases reports whether each number is larger than the one before.
func increases[Number ~int32](numbers []Number) bool {
	for index := 1; index < len(numbers); index++ {
		if numbers[index] <= numbers[index-1] {
			return false
		}
	}
	return true
}
