package witnesses

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// SharesFallShort confirms groups that hold each clause once and no variable twice. In
// each, a clause with k of the group's variables has the share 2⁻ᵏ, and the shares sum
// to less than 1. Whatever the signs, some assignment to the group's variables then
// satisfies its clauses.
func (v *View) SharesFallShort(groups []certificate.Group) error {
	var ids []cnf.ClauseID
	var variables []cnf.Variable
	for _, group := range groups {
		ids = append(ids, group.Clauses...)
		variables = append(variables, group.Variables...)
	}
	if err := base.CoversClauses(v.View, ids, func(id cnf.ClauseID) cnf.ClauseID { return id }); err != nil {
		return err
	}
	if _, err := v.VariableSet(variables); err != nil {
		return err
	}
	groupOf := make([]int, v.Formula.Variables()+1) // counted from 1
	for index, group := range groups {
		for _, variable := range group.Variables {
			groupOf[variable] = index + 1
		}
		isOwn := func(l cnf.Literal) bool { return groupOf[l.Variable()] == index+1 }
		size := len(group.Variables)
		left := base.PowerSum{size: 1}
		for _, id := range group.Clauses {
			left[size-base.CountLiterals(v.Literals(id), isOwn)]--
		}
		v.Meter.Charge(len(left) * (1 + size/64))
		if left.Total().Sign() <= 0 {
			return fmt.Errorf("the shares of group %d sum to 1 or more", index+1)
		}
	}
	return nil
}

// AreBoundedBicliques confirms what shares-fall-short does, and that each variable of a
// group occurs in each of its clauses. So a group of t variables has fewer than 2ᵗ clauses.
func (v *View) AreBoundedBicliques(groups []certificate.Group) error {
	if err := v.SharesFallShort(groups); err != nil {
		return err
	}
	for _, group := range groups {
		for _, id := range group.Clauses {
			for _, variable := range group.Variables {
				if !v.Holds(id, variable.Literal(true)) && !v.Holds(id, variable.Literal(false)) {
					return fmt.Errorf("variable %d does not occur in clause %d", variable, id)
				}
			}
		}
	}
	return nil
}

// Demands are counted in these parts of a variable, and rounded down.
const wholeVariable = 1 << 30

// DemandsTooManyVariables confirms that the demands of the clauses left sum to more
// than the number of variables that occur in them. For t from 1 to a clause's length,
// let g be the number of clauses left that share t variables or more with it, itself
// included, or 2ᵗ − 1 if that is less. Its demand is the least t/g, rounded down to a
// multiple of 2⁻³⁰, and that of an empty clause is 1. A biclique of t variables that
// holds the clause has at most g of these clauses. So their demands sum to t at most,
// and no bicliques hold them all, alone or among others.
func (v *View) DemandsTooManyVariables() error {
	shared := make([]int, v.Formula.Clauses()+1)
	var total int64
	for _, clause := range v.Clauses() {
		total += v.demand(clause, shared)
	}
	if total <= wholeVariable*int64(v.countVariables(nil)) {
		return errors.New("the clauses demand no more variables than they have")
	}
	return nil
}

// demand takes a count for each clause, all zero, and leaves them so.
func (v *View) demand(clause []cnf.Literal, shared []int) int64 {
	sharing := make([]int64, len(clause)+1) // by t, the clauses that share t variables or more
	bothSigns := append(negated(clause), clause...)
	for _, l := range bothSigns {
		for _, id := range v.Holding(l) {
			if v.Has(id) {
				shared[id]++
				sharing[shared[id]]++
			}
		}
	}
	for _, l := range bothSigns {
		for _, id := range v.Holding(l) {
			shared[id] = 0
		}
	}
	least := int64(wholeVariable)
	for t := 1; t <= len(clause); t++ {
		most := min(sharing[t], 1<<min(t, 62)-1) // at least 1, for the clause itself
		least = min(least, wholeVariable*int64(t)/most)
	}
	return least
}
