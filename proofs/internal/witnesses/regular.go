package witnesses

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// ClashesRegularly confirms that every two clauses clash in exactly this many variables,
// which must be at least 1.
func (v *View) ClashesRegularly(variables int) error {
	if variables < 1 {
		return errors.New("the number is less than 1")
	}
	var earlier []cnf.ClauseID
	for id := range v.Clauses() {
		for _, other := range earlier {
			if v.clashes(other, id) != variables {
				return fmt.Errorf("clauses %d and %d clash in another number of variables", other, id)
			}
		}
		earlier = append(earlier, id)
	}
	return nil
}

// ClashesUnevenly confirms three clauses with different IDs, of which the first clashes
// with the other two in different numbers of variables.
func (v *View) ClashesUnevenly(first, second, third cnf.ClauseID) error {
	if _, err := v.ClauseSet([]cnf.ClauseID{first, second, third}); err != nil {
		return err
	}
	if v.clashes(first, second) == v.clashes(first, third) {
		return fmt.Errorf("clause %d clashes with both in as many variables", first)
	}
	return nil
}

func (v *View) clashes(first, second cnf.ClauseID) int {
	return base.CountLiterals(v.Literals(first), func(l cnf.Literal) bool { return v.Holds(second, -l) })
}
