package check

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// count starts on the lines that follow the header.
func (v *View) count(header *certificate.Count, options Options) (lineChecker[*certificate.CountLine], error) {
	isAsked := header.Each || header.Weights != nil
	if !isAsked && !options.Each {
		return newCounter(v, header.Projection, options.GraphLevels)
	}
	c, err := newCounter(v, header.Projection, math.MaxInt)
	if err != nil {
		return nil, err
	}
	t := &tallier{counter: c, isAsked: isAsked, wantsEach: header.Each || options.Each}
	if header.Weights != nil {
		t.weights, err = c.readWeights(header.Weights)
	}
	return t, err
}

// A tallier checks a count, and then derives more from its graph.
type tallier struct {
	*counter
	isAsked   bool // by the header, and not only by the caller
	wantsEach bool
	weights   *scale // nil if there are none
}

var errClosedForm = errors.New("a class gives only the number of a part's models, and this certificate needs the models")

// Line checks one line. Only a complete count has every model in its graph.
func (t *tallier) Line(line *certificate.CountLine) (step int, err error) {
	if line.Class != "" && t.isAsked {
		return 0, errClosedForm
	}
	if step, err := t.counter.Line(line); err != nil || line.End != certificate.EndComplete {
		return step, err
	}
	graph := t.graph.finished()
	for _, part := range graph.Parts {
		if part.Class != "" {
			return 0, nil
		}
	}
	t.result.End = "" // for the work may run out
	t.derive(graph)
	t.result.End = line.End
	return 0, nil
}

func (t *tallier) derive(graph *certificate.Graph) {
	var weight *big.Rat
	var weighed *sums
	if t.weights != nil {
		weighed = t.sumUp(graph, t.weights)
		weight = t.unscale(weighed.total)
	}
	if !t.wantsEach {
		t.result.Weight = weight
		return
	}
	each := []certificate.Share{}
	models := t.sumUp(graph, &scale{}).byVariable()
	for variable := 1; variable < len(t.isShown); variable++ {
		if t.isShown[variable] {
			each = append(each, certificate.Share{Variable: cnf.Variable(variable), Models: &models[variable]})
		}
	}
	if weighed != nil {
		weights := weighed.byVariable()
		for place, share := range each {
			each[place].Weight = t.unscale(&weights[share.Variable])
		}
	}
	t.result.Weight, t.result.Each = weight, each
}

func (t *tallier) unscale(sum *big.Int) *big.Rat {
	const reducingCost = 16 // beside a multiplication
	t.meter.charge(reducingCost * len(sum.Bits()) * len(t.weights.denominator.Bits()))
	return new(big.Rat).SetFrac(sum, t.weights.denominator)
}

// A scale holds weights as integers. The two of a variable are multiplied by one
// number, and as each model has one of them, every sum is too large by the product
// of those numbers.
type scale struct {
	weights     map[cnf.Literal]*big.Int // 1 for those that it lacks
	denominator *big.Int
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
	return &scale{weights, c.product(multipliers)}, nil
}

// rational returns nil unless the text is a number's one spelling.
func (c *counter) rational(text certificate.Rational) *big.Rat {
	c.meter.charge(len(text) * len(text) / 16)
	if strings.Trim(string(text), "-/0123456789") != "" {
		return nil
	}
	number, isNumber := new(big.Rat).SetString(string(text))
	if !isNumber || number.RatString() != string(text) {
		return nil
	}
	return number
}
