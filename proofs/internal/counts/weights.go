package counts

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A scale holds weights as integers. The two of a variable are multiplied by one
// number, and as each model has one of them, every sum is too large by the product
// of those numbers.
type scale struct {
	weights     map[cnf.Literal]*big.Int // 1 for those that it lacks
	denominator *big.Int
	common      []*big.Int // the weights that every model has
}

var bigOne, bigTwo = big.NewInt(1), big.NewInt(2)

// appendFactors appends the weight of each free variable, and then of each literal that
// has one. A nil scale has no factors.
func (s *scale) appendFactors(factors []*big.Int, literals []cnf.Literal, free []cnf.Variable) []*big.Int {
	if s == nil {
		return nil
	}
	for _, variable := range free {
		either := bigTwo
		if ifTrue := s.weights[variable.Literal(true)]; ifTrue != nil {
			either = new(big.Int).Add(ifTrue, s.weights[variable.Literal(false)])
		}
		factors = append(factors, either)
	}
	for _, l := range literals {
		if weight := s.weights[l]; weight != nil {
			factors = append(factors, weight)
		}
	}
	return factors
}

// factorOut takes the weights from a variable that is to be hidden. Every model has one
// of the two, so if they are equal, they are a factor of the whole sum.
func (s *scale) factorOut(variable cnf.Variable) error {
	isTrue, isFalse := variable.Literal(true), variable.Literal(false)
	if s == nil || s.weights[isTrue] == nil {
		return nil
	}
	if s.weights[isTrue].Cmp(s.weights[isFalse]) != 0 {
		return errors.New("its two weights differ")
	}
	s.common = append(s.common, s.weights[isTrue])
	delete(s.weights, isTrue)
	delete(s.weights, isFalse)
	return nil
}

func (c *counter) readWeights(weightings []certificate.Weighting) (*scale, error) {
	weights := map[cnf.Literal]*big.Int{}
	var multipliers []*big.Int
	var previous cnf.Variable
	for _, w := range weightings {
		if w.Variable <= previous || int(w.Variable) >= len(c.isShown) || !c.isShown[w.Variable] {
			return nil, fmt.Errorf("the weights: %d is not a shown variable, or is not in increasing order", w.Variable)
		}
		previous = w.Variable
		ifTrue, ifFalse := c.rational(w.True), c.rational(w.False)
		if ifTrue == nil || ifFalse == nil {
			return nil, fmt.Errorf("the weights: one of variable %d is neither an integer nor a fraction in lowest terms", w.Variable)
		}
		multiplier := new(big.Int).GCD(nil, nil, ifTrue.Denom(), ifFalse.Denom())
		multiplier.Mul(ifTrue.Denom(), multiplier.Quo(ifFalse.Denom(), multiplier))
		multipliers = append(multipliers, multiplier)
		for l, weight := range map[cnf.Literal]*big.Rat{w.Variable.Literal(true): ifTrue, w.Variable.Literal(false): ifFalse} {
			weights[l] = weight.Mul(weight, new(big.Rat).SetInt(multiplier)).Num()
		}
	}
	return &scale{weights: weights, denominator: c.product(multipliers)}, nil
}

// rational returns nil unless the text is a number's one spelling.
func (c *counter) rational(text certificate.Rational) *big.Rat {
	c.meter.Charge(len(text) * len(text) / 16)
	if strings.Trim(string(text), "-/0123456789") != "" {
		return nil
	}
	number, isNumber := new(big.Rat).SetString(string(text))
	if !isNumber || number.RatString() != string(text) {
		return nil
	}
	return number
}
