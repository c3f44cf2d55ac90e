package tables

import (
	"math/big"

	"github.com/satcert/satcert/proofs/cnf"
)

// A row is an assignment, with a bit for each variable that matters where it is used.
type row uint64

// A table gives a number for each assignment of its scope: the sum, over the values of
// its own variable that its clauses allow, of that value's weight times its factors.
//
// An entry is worked out when it is first asked for, so none is that the clauses above
// rule out. It is kept with its whole row, so a table may have fewer places than rows.
type table struct {
	scope   []cnf.Variable // increasing
	mask    row            // the scope's bits
	own     row            // its variable's bit, or 0 if it has none and only multiplies
	weights [2]*big.Int
	clauses []ban
	factors []*table

	index   []row // the bits that give a row its place among the entries
	entries []entry
	scratch [2]big.Int

	bits  int   // no entry is larger in size than 2 to this power
	price int64 // the work of one entry at most, apart from its factors' own
}

// A ban is a clause, as the values of the masked bits that falsify it.
type ban struct{ mask, values row }

type entry struct {
	key row // the row with isFilled, or 0
	sum big.Int
}

// isFilled is a bit that no variable has.
const isFilled row = 1 << 63

var zero, one = big.NewInt(0), big.NewInt(1)

// at returns the entry for a row. It is good until the table's next call.
func (t *table) at(values row, w *worker) *big.Int {
	values &= t.mask
	place := 0
	for _, bit := range t.index {
		place *= 2
		if values&bit != 0 {
			place++
		}
	}
	e := &t.entries[place]
	if e.key == values|isFilled || !w.spend(t.price) {
		return &e.sum
	}
	e.key = values | isFilled
	e.sum.Set(t.term(values, t.weights[0], w))
	if t.own != 0 {
		e.sum.Add(&e.sum, t.term(values|t.own, t.weights[1], w))
	}
	return &e.sum
}

// term multiplies a weight, which is 1 if nil, by the factors.
func (t *table) term(values row, weight *big.Int, w *worker) *big.Int {
	for _, clause := range t.clauses {
		if values&clause.mask == clause.values {
			return zero
		}
	}
	product := weight
	for index, factor := range t.factors {
		switch number := factor.at(values, w); {
		case number.Sign() == 0:
			return zero
		case product == nil:
			product = number
		default:
			product = t.scratch[index%2].Mul(product, number) // in place, Mul would allocate
		}
	}
	if product == nil {
		return one
	}
	return product
}
