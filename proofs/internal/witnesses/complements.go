package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// HasEveryComplement confirms that each clause, with all its signs changed, is a clause too.
func (v *View) HasEveryComplement() error {
	isClause := v.isClause()
	for id, clause := range v.Clauses() {
		if !isClause(negated(clause)) {
			return fmt.Errorf("the complement of clause %d is missing", id)
		}
	}
	return nil
}

// LacksComplement confirms that no clause is this one with all its signs changed.
func (v *View) LacksComplement(id cnf.ClauseID) error {
	clause, err := v.Clause(id)
	if err == nil && v.isClause()(negated(clause)) {
		return fmt.Errorf("the complement of clause %d is there", id)
	}
	return err
}

// isClause returns a test of whether some clause has just these literals, in any order.
func (v *View) isClause() func([]cnf.Literal) bool {
	keyOf := func(clause []cnf.Literal) [2]string {
		variables, signs := keysOf(clause)
		return [2]string{variables, signs}
	}
	present := map[[2]string]bool{}
	for _, clause := range v.Clauses() {
		present[keyOf(clause)] = true
	}
	return func(clause []cnf.Literal) bool { return present[keyOf(clause)] }
}
