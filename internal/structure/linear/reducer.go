package linear

import (
	"errors"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// errCoreFound ends a run that wants only one layer.
var errCoreFound = errors.New("a linearly lean set of clauses was found")

// A reducer takes a matrix apart from both ends. An autarky removes rows. A lean
// layer shows that every autarky leaves its variables alone, so that their
// columns can be dropped. What remains falls into components, which do not
// affect each other.
type reducer struct {
	formula    *cnf.Formula
	budget     *budget.Budget
	prime      int32
	stopAtCore bool
	// probing is set while a sample of a matrix is searched for layers. Layers of
	// the sample hold for the whole, but its autarkies do not.
	probing bool

	autarkies []certificate.LinearAutarky
	layers    []layer
	inKernel  []bool // by clause
	fixed     []bool // by variable: it belongs to a layer
}

func newReducer(formula *cnf.Formula, prime int32, b *budget.Budget) *reducer {
	return &reducer{
		formula: formula, budget: b, prime: prime,
		inKernel: make([]bool, formula.Clauses()+1), fixed: make([]bool, formula.Variables()+1),
	}
}

// forEach runs a step on each part, and on the smaller parts that steps return.
func forEach(parts []*sparse.Matrix, step func(*sparse.Matrix) ([]*sparse.Matrix, error)) error {
	slices.Reverse(parts)
	for len(parts) > 0 {
		last := len(parts) - 1
		smaller, err := step(parts[last])
		if err != nil {
			return err
		}
		slices.Reverse(smaller)
		parts[last] = nil
		parts = append(parts[:last], smaller...)
	}
	return nil
}

// reduce settles every row: it ends in the kernel or an autarky removes it.
func (r *reducer) reduce(m *sparse.Matrix) error {
	parts, err := r.simplify(m, nil)
	if err != nil {
		return err
	}
	return forEach(parts, r.shrink)
}

// shrink finds an autarky or a layer in a simplified component, trying the
// cheapest means first, and returns the simplified rest.
func (r *reducer) shrink(m *sparse.Matrix) ([]*sparse.Matrix, error) {
	if err := r.budget.Spend(20*m.PassCost() + 1000); err != nil {
		return nil, err
	}
	methods := []func(*sparse.Matrix) (progress, error){r.tryEqualWeights, r.tryNeighbourhoods, r.tryInteriorPoint, r.runSimplex}
	if r.probing {
		methods = []func(*sparse.Matrix) (progress, error){r.tryEqualWeights, r.tryInteriorPoint}
	}
	for _, method := range methods {
		found, err := method(m)
		switch {
		case err != nil:
			return nil, err
		case found.weights != nil:
			if err := r.addAutarky(m, found.weights); err != nil {
				return nil, err
			}
			return r.simplify(m, touchedRows(m, found.weights))
		case found.layers:
			return r.simplify(m, nil)
		}
	}
	return nil, nil
}

// progress is what a method found: an autarky, or layers that it has added, or nothing.
type progress struct {
	weights exact.Vector
	layers  bool
}

// probe looks for layers among some rows, and reports whether it added any.
func (r *reducer) probe(sample *sparse.Matrix) (bool, error) {
	before := len(r.layers)
	r.probing = true
	err := r.reduce(sample)
	r.probing = false
	return len(r.layers) > before, err
}

// runSimplex is the method that cannot fail, given enough budget.
func (r *reducer) runSimplex(m *sparse.Matrix) (progress, error) {
	weights, multipliers, err := exact.Simplex(m, r.budget)
	if err != nil || weights != nil {
		return progress{weights: weights}, err
	}
	basis, err := exact.NewBasis(m, r.prime, r.budget)
	if err != nil {
		return progress{}, err
	}
	if !basis.HasFullRank() {
		return progress{}, exact.ErrUnluckyPrime
	}
	return progress{layers: true}, r.addLayer(basisLayer(basis, multipliers))
}

func touchedRows(m *sparse.Matrix, weights exact.Vector) []bool {
	touched := make([]bool, m.Rows.Len())
	for column := range weights {
		if weights[column].Sign() != 0 {
			for _, entry := range m.Columns.At(column) {
				touched[entry.Index] = true
			}
		}
	}
	return touched
}

// tryEqualWeights tries all variables false and all true. One of them suits most
// Horn and dual Horn formulas without units, however large.
func (r *reducer) tryEqualWeights(m *sparse.Matrix) (progress, error) {
	var least, most int32
	for row := 0; row < m.Rows.Len() && (least == 0 || most == 0); row++ {
		var sum int32
		for _, entry := range m.Rows.At(row) {
			sum += entry.Sign
		}
		least, most = min(least, sum), max(most, sum)
	}
	if least < 0 && most > 0 {
		return progress{}, nil
	}
	weights := exact.Ones(m.Columns.Len())
	if least < 0 {
		weights.Scale(big.NewInt(-1))
	}
	return progress{weights: weights}, nil
}
