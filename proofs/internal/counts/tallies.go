package counts

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Count starts on the lines that follow the header.
func Count(v *base.View, header *certificate.Count, options base.Options) (base.LineChecker[*certificate.CountLine], error) {
	v, err := viewOfShard(v, header)
	if err != nil {
		return nil, err
	}
	levels := options.GraphLevels
	if header.Each || options.Each {
		levels = math.MaxInt
	}
	c, err := newCounter(v, header.Projection, levels)
	if err != nil {
		return nil, err
	}
	c.needsShown, c.onTables, c.turn = header.Each, options.OnTables, options.Turn
	isAsked := header.Each || header.Weights != nil
	if !isAsked && !options.Each {
		return c, nil
	}
	t := &tallier{counter: c, options: options, isAsked: isAsked, asksEach: header.Each}
	if header.Weights != nil {
		t.weights, err = c.readWeights(header.Weights)
	}
	return t, err
}

// A tallier checks a count, and derives more from its graph.
type tallier struct {
	*counter
	options  base.Options
	isAsked  bool // by the header, and not only by the options
	asksEach bool
	answers  *certificate.CountResult // nil until the root is closed and exact
}

var errClosedForm = errors.New("a class gives only the number of a part's models, and this certificate needs the models")

// mostUnaskedParts bounds the graph that is kept for the options alone.
const mostUnaskedParts = 200_000

// Line checks one line.
func (t *tallier) Line(line *certificate.CountLine) (step int, err error) {
	switch {
	case t.answers != nil && line.End == certificate.EndComplete:
		err = t.endAsDerived(*line)
	case t.isAsked && line.Class != "":
		err = errClosedForm
	default:
		err = t.count(line)
	}
	if err == nil && t.result.End == certificate.EndComplete && t.options.Each && !t.asksEach {
		defer base.CatchStop(new(error)) // the verdict does not depend on what the options would like
		t.result.Each = t.shares(nil)
	}
	return 0, err
}

// count checks a line as any count's. Only an exact one has every model in its graph.
func (t *tallier) count(line *certificate.CountLine) error {
	if t.options.Each && !t.asksEach && (line.Class != "" || line.Slices != nil || t.result.Hides || t.graph.settled > mostUnaskedParts) {
		t.options.Each = false
		t.graph.keepOnly(t.options.GraphLevels)
	}
	if isCounted, err := t.isCountedBy(line); !isCounted || !t.isAsked {
		return err
	}
	derived := &certificate.CountResult{Models: t.result.Models, Graph: t.graph.finished()}
	if t.weights != nil {
		derived.Weight = t.unscale(t.product(append(t.weights.common, t.root.weight)))
	}
	if t.asksEach {
		derived.Each = t.shares(t.weights)
	}
	t.answers = derived
	if t.options.OnCounted != nil {
		t.options.OnCounted(derived)
	}
	return nil
}

// shares returns each shown variable's models, and their weight unless the scale is nil.
func (t *tallier) shares(s *scale) []certificate.Share {
	each := []certificate.Share{}
	models := t.sumUp(t.graph.finished(), &scale{}).byVariable()
	for _, variable := range base.Members(t.isShown) {
		each = append(each, certificate.Share{Variable: variable, Models: &models[variable]})
	}
	if s != nil {
		weights := t.sumUp(t.graph.finished(), s).byVariable()
		for place, share := range each {
			each[place].Weight = t.unscale(&weights[share.Variable])
		}
	}
	return each
}

func (t *tallier) endAsDerived(line certificate.CountLine) error {
	if weight := spell(t.answers.Weight); line.Weight != weight {
		return fmt.Errorf("the weight is %q, not %q", base.Abridge(weight), base.Abridge(line.Weight))
	}
	due := t.answers.Each
	if len(line.Each) != len(due) || (line.Each == nil) != (due == nil) {
		return errors.New("the end line has each if the header does, and then with an entry for each shown variable")
	}
	// Spelling a long number is not metered, so each waits until the line has matched the one before.
	for place, share := range due {
		models, weight := certificate.Decimal(share.Models.String()), spell(share.Weight)
		if line.Each[place] != (certificate.StatedShare{Variable: share.Variable, Models: models, Weight: weight}) {
			return fmt.Errorf("entry %d of each is not what variable %d has: %s models and the weight %q", place+1, share.Variable, base.Abridge(models), base.Abridge(weight))
		}
	}
	line.Weight, line.Each = "", nil
	if _, err := t.counter.Line(&line); err != nil {
		return err
	}
	t.result.Weight, t.result.Each = t.answers.Weight, t.answers.Each
	return nil
}

func spell(weight *big.Rat) certificate.Rational {
	if weight == nil {
		return ""
	}
	return certificate.Rational(weight.RatString())
}

// unscale pays for memory too, as each fraction has a denominator of its own.
func (t *tallier) unscale(sum *big.Int) *big.Rat {
	const reducingCost = 16 // beside a multiplication
	above, below := len(sum.Bits()), len(t.weights.denominator.Bits())
	if above > 0 {
		t.meter.Charge(reducingCost*above*below + 8*base.ByteCost*(above+below))
	}
	return new(big.Rat).SetFrac(sum, t.weights.denominator)
}
