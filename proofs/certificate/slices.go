package certificate

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Slice is the models of a part that agree with a cube, and the order in which
// tables sum them up.
type Slice struct {
	Cube  []cnf.Literal `json:"cube"`
	Order []Summand     `json:"order"`
}

// A Summand is a variable, or the negated ID of a long clause, which then has a
// variable of its own.
type Summand int32

// TablesProgress says how far the tables of one part have got.
type TablesProgress struct {
	// Work is a bound, in the units of the limit on work. Done has reached it at the end.
	Done, Work int64
	// Models is the part's count at the end, and nil until then.
	Models *big.Int
}
