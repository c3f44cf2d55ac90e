package witnesses

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// ClashesPairwise confirms that every two clauses clash, and the number of models.
// No assignment falsifies two such clauses, so it is 2ⁿ less 2ⁿ⁻ᵏ for each clause
// of k literals.
func (v *View) ClashesPairwise(models certificate.Decimal) error {
	n := v.Formula.Variables()
	count := base.PowerSum{n: 1}
	held := base.NewAssignment(v.Formula)
	var ids []cnf.ClauseID
	var earlier [][]cnf.Literal
	size := 0
	for id, clause := range v.Clauses() {
		v.Meter.Charge(size) // the earlier clauses are read again
		held.SetAll(clause)
		for index, other := range earlier {
			if !slices.ContainsFunc(other, held.IsFalse) {
				return fmt.Errorf("clauses %d and %d do not clash", ids[index], id)
			}
		}
		held.UnsetAll(clause)
		ids = append(ids, id)
		earlier = append(earlier, clause)
		size += len(clause)
		count[n-len(clause)]--
	}
	v.membership.Dead = func(values base.Assignment, counts *base.TrueCounts) error {
		return v.areFalsifiedThroughout(ids, values, counts)
	}
	return base.IsCount(models, count.Total())
}

// areFalsifiedThroughout confirms that clauses which clash pairwise leave no model at
// the node. An unsatisfied one with k open literals is false under a share 2⁻ᵏ of the
// node's assignments, and no two are false together, so the shares must sum to 1.
func (v *View) areFalsifiedThroughout(ids []cnf.ClauseID, values base.Assignment, counts *base.TrueCounts) error {
	n := v.Formula.Variables()
	left := base.PowerSum{n: 1}
	v.Meter.Charge(len(ids))
	for _, id := range ids {
		if !counts.Satisfies(id) {
			open := v.Length(id) - base.CountLiterals(v.Literals(id), values.IsFalse)
			left[n-open]--
		}
	}
	v.Meter.Charge(len(left) * (1 + n/64))
	if left.Total().Sign() != 0 {
		return errors.New("the leaf is dead, but the clauses that are left do not rule out every assignment")
	}
	return nil
}

// PartitionsAllAssignments confirms that every two clauses clash and that there is
// no model. Each clause is then the only one that its assignments falsify.
func (v *View) PartitionsAllAssignments() error { return v.ClashesPairwise("0") }

// DoNotClash confirms two clauses with different IDs, of which neither holds a
// negation from the other.
func (v *View) DoNotClash(first, second cnf.ClauseID) error {
	if _, err := v.ClauseSet([]cnf.ClauseID{first, second}); err != nil {
		return err
	}
	for _, l := range v.Literals(first) {
		if v.Holds(second, -l) {
			return fmt.Errorf("clauses %d and %d clash in variable %d", first, second, l.Variable())
		}
	}
	return nil
}
