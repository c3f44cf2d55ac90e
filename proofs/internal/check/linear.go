package check

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostDigits bounds a weight or a factor, as parsing takes quadratic time.
const mostDigits = 20_000

func positive(text certificate.Decimal) (*big.Int, error) {
	if len(text) > mostDigits {
		return nil, fmt.Errorf("a number has more than the limit of %d digits", mostDigits)
	}
	if text == "" || text[0] == '0' || strings.Trim(string(text), "0123456789") != "" {
		return nil, fmt.Errorf("%q is not a positive integer", abridge(text))
	}
	number, _ := new(big.Int).SetString(string(text), 10)
	return number, nil
}

// addSigned adds the term for a true or positive literal, and else subtracts it.
func (v *View) addSigned(sum, term *big.Int, plus bool) {
	if plus {
		sum.Add(sum, term)
	} else {
		sum.Sub(sum, term)
	}
	v.meter.charge(len(sum.Bits()) + len(term.Bits()))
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
	values := newAssignment(v.formula)
	weights := make([]*big.Int, v.formula.Variables()+1)
	for _, autarky := range autarkies {
		for _, entry := range autarky {
			if err := values.assign(entry.Literal); err != nil {
				return err
			}
			weight, err := positive(entry.Weight)
			if err != nil {
				return err
			}
			weights[entry.Literal.Variable()] = weight
		}
		for _, entry := range autarky {
			for _, l := range [...]cnf.Literal{entry.Literal, -entry.Literal} {
				if err := v.removeOutweighed(v.holding(l), values, weights, balanced); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (v *View) removeOutweighed(ids []cnf.ClauseID, values assignment, weights []*big.Int, balanced bool) error {
	sum := new(big.Int)
	for _, id := range ids {
		if !v.has(id) {
			continue
		}
		sum.SetInt64(0)
		for _, l := range v.literals(id) {
			if weight := weights[l.Variable()]; weight != nil {
				v.addSigned(sum, weight, values.isTrue(l))
			}
		}
		v.meter.charge(1)
		if sum.Sign() < 0 {
			return fmt.Errorf("in clause %d the false literals outweigh the true ones", id)
		}
		if balanced && sum.Sign() > 0 {
			return fmt.Errorf("in clause %d the weights do not balance", id)
		}
		v.remove(id)
	}
	return nil
}

// RowsCancel confirms a positive factor for each clause with which the rows of the
// clause-variable matrix A sum to zero. From yᵀA = 0, y > 0 and Ax ≥ 0 follows
// Ax = 0: every simple linear autarky is balanced.
func (v *View) RowsCancel(multipliers []certificate.Multiplier) error {
	if err := coversClauses(v, multipliers, func(m certificate.Multiplier) cnf.ClauseID { return m.Clause }); err != nil {
		return err
	}
	factors := make([]*big.Int, len(v.removed))
	for _, multiplier := range multipliers {
		factor, err := positive(multiplier.Factor)
		if err != nil {
			return err
		}
		factors[multiplier.Clause] = factor
	}
	// One column at a time, or a long factor would be stored once for each variable.
	sum := new(big.Int)
	for column := cnf.Literal(1); v.formula.HasLiteral(column); column++ {
		for _, l := range [...]cnf.Literal{column, -column} {
			for _, id := range v.holding(l) {
				if v.has(id) {
					v.addSigned(sum, factors[id], l > 0)
				}
			}
		}
		if sum.Sign() != 0 {
			return fmt.Errorf("the rows do not cancel in variable %d", column)
		}
		v.meter.charge(1)
	}
	return nil
}
