package trees

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// Any split divides the models between its two branches. Its rule shows more: that
// both branches are still in the class. The rule NAME is checked by splitByNAME,
// which leaves in the split whatever the second branch will need.

// allows reports whether the class has the rule. A nil class stands for none.
func (c *class) allows(rule certificate.SplitRule) bool {
	if c == nil {
		return isAllowedOutside(rule)
	}
	return slices.Contains(c.Splits, rule)
}

// split checks a split, and goes into its first branch.
func (t *Tree) split(s *certificate.Step) error {
	if err := t.values.Open(s.Split); err != nil {
		return err
	}
	if !t.isShown(s.Split) {
		return fmt.Errorf("variable %d is outside the projection", s.Split.Variable())
	}
	if !t.class.allows(s.By) {
		return t.refuseRule(s.By)
	}
	made := split{
		literal: s.Split,
		changes: len(t.log),
		leaves:  t.tally.fruitful,
		class:   t.class,
		inPiece: t.pieces.inside,
	}
	if err := t.justifySplit(s, &made); err != nil {
		return err
	}
	t.splits = append(t.splits, made)
	t.assignMerged(s.Split)
	return nil
}

func (t *Tree) refuseRule(rule certificate.SplitRule) error {
	if t.class == nil {
		return fmt.Errorf("a split by %.40q is not allowed outside a class", rule)
	}
	return fmt.Errorf("a split by %.40q is not allowed in the class %s", rule, t.class.name)
}

// splitBySearch has nothing to check, as there is no class to stay in.
func (t *Tree) splitBySearch(*certificate.Step, *split) error {
	return nil
}

// splitByClosed has nothing to check: a class declares the rule only if no
// assignment leads out of it.
func (t *Tree) splitByClosed(*certificate.Step, *split) error {
	return nil
}
