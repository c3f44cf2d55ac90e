package certificate

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Rational is an integer, or a fraction in lowest terms such as "-3/8".
type Rational string

// A Weighting gives the weights of a variable's two values. A model weighs the
// product of the weights of its values.
type Weighting struct {
	Variable cnf.Variable `json:"variable"`
	True     Rational     `json:"true"`
	False    Rational     `json:"false"`
}

// A Share is about the models that make one variable true.
type Share struct {
	Variable cnf.Variable
	Models   *big.Int
	// Weight is the sum of their weights, or nil if the count has none.
	Weight *big.Rat
}

// A StatedShare is a Share as an end line gives it.
type StatedShare struct {
	Variable cnf.Variable `json:"variable"`
	Models   Decimal      `json:"models"`
	Weight   Rational     `json:"weight,omitzero"`
}

// EndLine returns the line that ends a complete count with this result.
func (r *CountResult) EndLine() CountLine {
	line := CountLine{End: EndComplete, Models: Decimal(r.Models.String()), Weight: spell(r.Weight)}
	if r.Each != nil {
		line.Each = make([]StatedShare, len(r.Each))
	}
	for place, share := range r.Each {
		line.Each[place] = StatedShare{share.Variable, Decimal(share.Models.String()), spell(share.Weight)}
	}
	return line
}

func spell(weight *big.Rat) Rational {
	if weight == nil {
		return ""
	}
	return Rational(weight.RatString())
}
