package witnesses

import (
	"fmt"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// addSigned adds the term for a true or positive literal, and else subtracts it.
func (v *View) addSigned(sum, term *big.Int, plus bool) {
	if plus {
		sum.Add(sum, term)
	} else {
		sum.Sub(sum, term)
	}
	v.Meter.Charge(len(sum.Bits()) + len(term.Bits()))
}

// ApplyLinearAutarkies takes each weighting in turn, confirms that in every clause
// left its true literals weigh at least as much as its false ones, and removes the
// clauses that it touches. Weights are positive, so each of those has a true literal.
func (v *View) ApplyLinearAutarkies(autarkies []certificate.LinearAutarky) error {
	return v.applyWeightings(autarkies, false)
}

// ApplyBalancedLinearAutarkies does what apply-linear-autarkies does, and confirms
// that the true and the false literals weigh the same in every clause.
func (v *View) ApplyBalancedLinearAutarkies(autarkies []certificate.LinearAutarky) error {
	return v.applyWeightings(autarkies, true)
}

func (v *View) applyWeightings(autarkies []certificate.LinearAutarky, balanced bool) error {
	// A variable that one autarky sets is in no clause that the next one sees.
	values := base.NewAssignment(v.Formula)
	weights := make([]*big.Int, v.Formula.Variables()+1)
	for _, autarky := range autarkies {
		for _, entry := range autarky {
			if err := values.Assign(entry.Literal); err != nil {
				return err
			}
			weight, err := base.Positive(entry.Weight)
			if err != nil {
				return err
			}
			weights[entry.Literal.Variable()] = weight
		}
		for _, entry := range autarky {
			for _, l := range [...]cnf.Literal{entry.Literal, -entry.Literal} {
				if err := v.removeOutweighed(v.Holding(l), values, weights, balanced); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (v *View) removeOutweighed(ids []cnf.ClauseID, values base.Assignment, weights []*big.Int, balanced bool) error {
	sum := new(big.Int)
	for _, id := range ids {
		if !v.Has(id) {
			continue
		}
		sum.SetInt64(0)
		for _, l := range v.Literals(id) {
			if weight := weights[l.Variable()]; weight != nil {
				v.addSigned(sum, weight, values.IsTrue(l))
			}
		}
		v.Meter.Charge(1)
		if sum.Sign() < 0 {
			return fmt.Errorf("in clause %d the false literals outweigh the true ones", id)
		}
		if balanced && sum.Sign() > 0 {
			return fmt.Errorf("in clause %d the weights do not balance", id)
		}
		v.Remove(id)
	}
	return nil
}

// RowsCancel confirms a positive factor for each clause with which the rows of the
// clause-variable matrix A sum to zero. From yᵀA = 0, y > 0 and Ax ≥ 0 follows
// Ax = 0: every simple linear autarky is balanced.
func (v *View) RowsCancel(multipliers []certificate.Multiplier) error {
	if err := base.CoversClauses(v.View, multipliers, func(m certificate.Multiplier) cnf.ClauseID { return m.Clause }); err != nil {
		return err
	}
	factors := make([]*big.Int, v.Formula.Clauses()+1)
	for _, multiplier := range multipliers {
		factor, err := base.Positive(multiplier.Factor)
		if err != nil {
			return err
		}
		factors[multiplier.Clause] = factor
	}
	// One column at a time, or a long factor would be stored once for each variable.
	sum := new(big.Int)
	for column := cnf.Literal(1); v.Formula.HasLiteral(column); column++ {
		for _, l := range [...]cnf.Literal{column, -column} {
			for _, id := range v.Holding(l) {
				if v.Has(id) {
					v.addSigned(sum, factors[id], l > 0)
				}
			}
		}
		if sum.Sign() != 0 {
			return fmt.Errorf("the rows do not cancel in variable %d", column)
		}
		v.Meter.Charge(1)
	}
	return nil
}
