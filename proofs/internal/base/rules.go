package base

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// EveryClauseHas checks that each clause left has a literal that isTrue accepts.
func EveryClauseHas(v *View, isTrue func(cnf.Literal) bool) error {
	for id, clause := range v.Clauses() {
		if !slices.ContainsFunc(clause, isTrue) {
			return fmt.Errorf("clause %d is not satisfied", id)
		}
	}
	return nil
}

// Propagate takes each pair in turn, confirms that its variable is unassigned and that
// every literal of its clause but its own is false, and makes its literal true. The
// clause need not hold that literal. By induction, every model makes those literals
// true.
//
//satcert:keeps-status
func (v *View) Propagate(trace []certificate.Pair) error {
	for _, step := range trace {
		clause, err := v.Clause(step.Clause)
		if err != nil {
			return err
		}
		if err := v.Values.Falsifies(step.Clause, clause, step.Literal); err != nil {
			return err
		}
		if err := v.Values.Assign(step.Literal); err != nil {
			return err
		}
	}
	return nil
}

// EndsInConflict confirms that the propagated literals falsify the clause. Every
// model would do so too, so there is none.
//
//satcert:proves unsatisfiable
func (v *View) EndsInConflict(conflict cnf.ClauseID) error {
	clause, err := v.Clause(conflict)
	if err != nil {
		return err
	}
	return v.Values.Falsifies(conflict, clause, 0)
}

// RestrictTo keeps only these clauses, of which there is at least one. It serves
// classes that hold for every subset of a formula that they hold for.
func (v *View) RestrictTo(core []cnf.ClauseID) error {
	if len(core) == 0 {
		return fmt.Errorf("the set of clauses is empty")
	}
	listed, err := v.ClauseSet(core)
	if err != nil {
		return err
	}
	for id := range v.Clauses() {
		if !listed[id] {
			v.Remove(id)
		}
	}
	return nil
}

// HasLostAClause confirms that earlier rules removed at least one clause.
func (v *View) HasLostAClause() error {
	if !slices.Contains(v.removed, true) {
		return fmt.Errorf("no clause is touched")
	}
	return nil
}
