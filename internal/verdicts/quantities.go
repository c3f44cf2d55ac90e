package verdicts

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/lazy"
	"github.com/satcert/satcert/proofs/certificate"
)

// A quantity is a number that an expectation can compare, as in count>=24.
type quantity struct {
	name, placeholder string
	isWhole           bool
	isOfModels        bool   // it adds up over the models
	needs             string // it continues "count= needs"
	measure           func(*Proved) bounds
}

var quantities = []quantity{
	{"count", "N", true, true, "a number of models in digits, as in count=24", (*Proved).measureCount},
	{"weight", "W", false, true, "a number, as in weight=0.44 or weight=11/25", (*Proved).measureWeight},
	{"dead", "N", true, false, "a number of features in digits, as in dead=0", (*Proved).measureDead},
}

// bounds are what is proved of a quantity. Each is nil if it is not known.
type bounds struct {
	least, most *big.Rat
	// inWords states them, or says that there are none.
	inWords string
}

func (p *Proved) measureCount() bounds {
	least := p.Models
	if least == nil && p.formula.Prefix() == nil && p.Classes[certificate.ClassSatisfiable] == certificate.Yes {
		least = big.NewInt(1)
	}
	if least == nil {
		return bounds{inWords: "the certificate does not count the models"}
	}
	subject, number := "the formula", new(big.Rat).SetInt(least)
	if p.Over != nil {
		subject = "the projection"
	}
	if p.IsExact {
		return bounds{number, number, subject + " has " + words.Count(least, "model")}
	}
	return bounds{number, nil, subject + " has at least " + words.Count(least, "model")}
}

// measureWeight takes a count for a weight if there is no model, or if each weighs 1.
func (p *Proved) measureWeight() bounds {
	weight := p.Weight
	if weight == nil && p.IsExact && (p.Models.Sign() == 0 || !p.formula.Weighted()) {
		weight = new(big.Rat).SetInt(p.Models)
	}
	if weight == nil {
		return bounds{inWords: "the certificate does not add up the weights"}
	}
	return bounds{weight, weight, "the weight is " + weight.RatString()}
}

func quantityForms() string {
	var forms []string
	for _, q := range quantities {
		forms = append(forms, q.name+"="+q.placeholder)
	}
	return strings.Join(forms, ", ")
}

// A comparison asks that a quantity be at least a value, or at most, or both.
type comparison struct {
	quantity
	atLeast, atMost bool
	value           *big.Rat
}

var (
	comparisonPattern = lazy.Regexp(`^\s*([a-z]+)\s*(?:([<>=!]+)\s*(.*?))?\s*$`)
	wholePattern      = lazy.Regexp(`^[0-9]+$`)
	// The exponent is short, so that a few bytes cannot fill the memory.
	decimalPattern = lazy.Regexp(`^[-+]?[0-9.]+(e[-+]?0*[0-9]{1,4})?$`)
)

// parseNumber reads a decimal or a quotient of two, and returns nil for anything else.
func parseNumber(text string) *big.Rat {
	above, below, isQuotient := strings.Cut(text, "/")
	if !isQuotient {
		below = "1"
	}
	if !decimalPattern().MatchString(above) || !decimalPattern().MatchString(below) {
		return nil
	}
	numerator, _ := new(big.Rat).SetString(above)
	denominator, _ := new(big.Rat).SetString(below)
	if numerator == nil || denominator == nil || denominator.Sign() == 0 {
		return nil
	}
	return numerator.Quo(numerator, denominator)
}

// parseComparison returns nil for a text that names no quantity.
func parseComparison(text string) (*comparison, error) {
	match := comparisonPattern().FindStringSubmatch(strings.ToLower(text))
	if match == nil {
		return nil, nil
	}
	name, operator, value := match[1], match[2], match[3]
	place := slices.IndexFunc(quantities, func(q quantity) bool { return q.name == name })
	if place < 0 {
		return nil, nil
	}
	c := &comparison{quantity: quantities[place], atLeast: operator != "<=", atMost: operator != ">=", value: parseNumber(value)}
	switch {
	case operator == "":
		return nil, fmt.Errorf("%q needs %s; put %s>=%s in quotes, or the shell takes it apart", text, c.needs, name, c.placeholder)
	case !slices.Contains([]string{"=", ">=", "<="}, operator):
		return nil, fmt.Errorf("%q compares by %s, which is not =, >= or <=", text, operator)
	case c.value == nil || c.isWhole && !wholePattern().MatchString(value):
		return nil, fmt.Errorf("%q needs %s", text, c.needs)
	}
	return c, nil
}

func (c *comparison) judge(p *Proved) (Outcome, string) {
	proved := c.measure(p)
	isAtLeast := proved.least != nil && proved.least.Cmp(c.value) >= 0
	isAbove := proved.least != nil && proved.least.Cmp(c.value) > 0
	isAtMost := proved.most != nil && proved.most.Cmp(c.value) <= 0
	isBelow := proved.most != nil && proved.most.Cmp(c.value) < 0
	switch {
	case c.atLeast && isBelow, c.atMost && isAbove:
		return Failed, proved.inWords
	case (isAtLeast || !c.atLeast) && (isAtMost || !c.atMost):
		return Met, ""
	case proved.least == nil && proved.most == nil:
		return Unsettled, proved.inWords
	}
	return Unsettled, "the certificate proves only that " + proved.inWords
}
