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
