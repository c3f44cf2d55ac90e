package linear

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A layer is a set of clauses that is lean once the variables of earlier layers
// are struck out. Together the layers' pivots form a block triangular matrix.
type layer struct {
	clauses     []cnf.ClauseID
	multipliers exact.Vector
	pivots      []certificate.Pair
	// basis is nil for the two trivial layers: empty rows, and the rows ¬x and x.
	basis *exact.Basis
}

func opposedLayer(variable cnf.Variable, negative, positive cnf.ClauseID) layer {
	return layer{
		clauses: []cnf.ClauseID{negative, positive}, multipliers: exact.Ones(2),
		pivots: []certificate.Pair{{Clause: positive, Literal: variable.Literal(true)}},
	}
}

func basisLayer(basis *exact.Basis, multipliers exact.Vector) layer {
	m := basis.Matrix
	l := layer{clauses: m.Clauses, multipliers: multipliers, basis: basis}
	for _, pivot := range basis.Pivots {
		l.pivots = append(l.pivots, certificate.Pair{Clause: m.Clauses[pivot.Row], Literal: m.Variables[pivot.Column].Literal(true)})
	}
	return l
}

func (r *reducer) addLayer(l layer) error {
	r.layers = append(r.layers, l)
	for _, id := range l.clauses {
		r.inKernel[id] = true
	}
	for _, pivot := range l.pivots {
		r.fixed[pivot.Literal.Variable()] = true
	}
	if r.stopAtCore {
		return errCoreFound
	}
	return nil
}

// combineLayers returns multipliers for the whole kernel, by clause ID. A layer's
// rows cancel on its own variables but leave an excess on earlier ones, so the
// layers are taken last to first, and each cancels what it has been left.
func (r *reducer) combineLayers() (exact.Vector, error) {
	factors, excess := make(exact.Vector, r.formula.Clauses()+1), make(exact.Vector, r.formula.Variables()+1)
	for _, l := range slices.Backward(r.layers) {
		own, denominator, err := r.cancelExcess(l, excess)
		if err != nil {
			return nil, err
		}
		if denominator.BitLen() > 1 {
			if err := r.budget.Spend(int64(len(factors)+len(excess)) * (20 + factors.Words()*int64(denominator.BitLen()/64+1))); err != nil {
				return nil, err
			}
			factors.Scale(denominator)
			excess.Scale(denominator)
		}
		makePositive(own, l.multipliers)
		if own.Bits() > mostBits {
			return nil, errTooLong
		}
		for index, id := range l.clauses {
			factors[id].Set(&own[index])
			if err := r.addRow(excess, id, &own[index]); err != nil {
				return nil, err
			}
		}
	}
	factors.Shorten()
	return factors, nil
}

func (r *reducer) addRow(sums exact.Vector, id cnf.ClauseID, factor *big.Int) error {
	clause := r.formula.Clause(id)
	for _, l := range clause {
		if sum := &sums[l.Variable()]; l > 0 {
			sum.Add(sum, factor)
		} else {
			sum.Sub(sum, factor)
		}
	}
	// Long numbers are dear, which bounds the certificate's size; short ones are free.
	return r.budget.Spend(int64(factor.BitLen()/64) * int64(len(clause)+100))
}

// cancelExcess returns factors of any sign for the layer's rows, which sum to
// minus the denominator times the excess on each of its variables.
func (r *reducer) cancelExcess(l layer, excess exact.Vector) (exact.Vector, *big.Int, error) {
	if l.basis == nil {
		factors := make(exact.Vector, len(l.clauses))
		for _, pivot := range l.pivots {
			factors[0].Set(&excess[pivot.Literal.Variable()])
		}
		return factors, big.NewInt(1), nil
	}
	variables := l.basis.Matrix.Variables
	own := make(exact.Vector, len(variables))
	for column, variable := range variables {
		own[column].Set(&excess[variable])
	}
	return l.basis.ColumnSystem().Cancel(own, r.budget)
}

// makePositive adds the least multiple of a positive vector that makes every
// factor positive.
func makePositive(factors, positive exact.Vector) {
	var times, needed big.Int
	for index := range factors {
		if factors[index].Sign() > 0 {
			continue
		}
		needed.Neg(&factors[index]).Quo(&needed, &positive[index]).Add(&needed, big.NewInt(1))
		if needed.Cmp(&times) > 0 {
			times.Set(&needed)
		}
	}
	for index := range factors {
		factors[index].Add(&factors[index], needed.Mul(&times, &positive[index]))
	}
}
