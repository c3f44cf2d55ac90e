package witnesses

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/trees"
)

// Enumeration starts on the tree that follows the header.
func Enumeration(v *base.View, header *certificate.Enumeration, options base.Options) (*trees.Tree, error) {
	return trees.New(v, header, options, enter)
}

// enter confirms the witness with which a subtree enters a class.
func enter(v *base.View, class certificate.ClassName, witness certificate.Witness) (trees.Membership, error) {
	member := Over(v)
	member.membership.Splits = splitRules[class]
	if member.membership.Splits == nil {
		return trees.Membership{}, fmt.Errorf("%.40q is not a class with rules for splitting", class)
	}
	if err := member.shows(witness, class, certificate.Yes); err != nil {
		return trees.Membership{}, fmt.Errorf("%s: %w", class, err)
	}
	return member.membership, nil
}

// HasOneModel confirms a complete splitting tree, without a header or an end
// line, whose leaves hold exactly one model.
func (v *View) HasOneModel(tree []certificate.TreeLine) error {
	t, _ := Enumeration(v.View, &certificate.Enumeration{}, base.Options{}) // only a header can be at fault
	for index := range tree {
		v.Meter.Charge(1)
		if _, err := t.Line(&tree[index]); err != nil {
			return fmt.Errorf("line %d of the tree: %w", index+1, err)
		}
	}
	if t.Ended() {
		return errors.New("a tree in a witness has no end line")
	}
	_, err := t.Line(&certificate.TreeLine{End: certificate.EndComplete, Models: "1"})
	return err
}
