package linear

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/interior"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// tryInteriorPoint follows the floating-point path until one of its guesses can
// be made exact.
func (r *reducer) tryInteriorPoint(m *sparse.Matrix) (progress, error) {
	path, err := interior.NewPath(m, r.budget)
	if err != nil {
		return progress{}, err
	}
	var last *interior.Guess
	for {
		guess, err := path.Next()
		if err != nil {
			return progress{}, err
		}
		if guess == nil {
			return r.tryHeavyRows(m, last)
		}
		if found, err := r.confirm(m, guess); err != nil || found.layers || found.weights != nil {
			return found, err
		}
		last = guess
	}
}

// confirm makes a guess exact. If the tight rows leave some freedom, there are
// weights that sum to zero in them and to more in the others. If they leave none,
// they must be all the rows, and have multipliers.
func (r *reducer) confirm(m *sparse.Matrix, guess *interior.Guess) (progress, error) {
	if !(guess.Margin > 0) {
		return progress{}, nil
	}
	basis, err := exact.NewBasis(m.KeepRows(guess.Tight), r.prime, r.budget)
	if err != nil {
		return progress{}, err
	}
	if !basis.HasFullRank() {
		weights, err := r.confirmWeights(m, basis, guess)
		return progress{weights: weights}, err
	}
	if len(guess.Tight) < m.Rows.Len() {
		return progress{}, nil
	}
	multipliers, err := r.confirmMultipliers(basis, guess.Multipliers)
	if multipliers == nil {
		return progress{}, err
	}
	return progress{layers: true}, r.addLayer(basisLayer(basis, multipliers))
}

func (r *reducer) confirmWeights(m *sparse.Matrix, basis *exact.Basis, guess *interior.Guess) (exact.Vector, error) {
	return (&rounding{
		matrix: m, system: basis.RowSystem(), budget: r.budget,
		guess: guess.Weights, margin: guess.Margin,
		freedom: slices.Repeat([]float64{1}, len(guess.Weights)),
		isInside: func(weights exact.Vector) bool {
			sums := exact.Product(m.Rows, weights)
			for _, row := range guess.Tight {
				sums[row].SetInt64(1)
			}
			return sums.LeastSign() > 0
		},
	}).solve()
}

func (r *reducer) confirmMultipliers(basis *exact.Basis, guess []float64) (exact.Vector, error) {
	// Each multiplier can bear an error in proportion to its size.
	freedom := make([]float64, len(guess))
	for row, multiplier := range guess {
		freedom[row] = multiplier * multiplier
	}
	return (&rounding{
		matrix: basis.Matrix, system: basis.ColumnSystem(), budget: r.budget,
		guess: guess, margin: slices.Min(guess), freedom: freedom,
		isInside: func(multipliers exact.Vector) bool { return multipliers.LeastSign() > 0 },
	}).solve()
}

// tryHeavyRows is for multipliers that span more than floating point can hold.
// The rows with the largest ones are likely to hold a layer by themselves.
func (r *reducer) tryHeavyRows(m *sparse.Matrix, guess *interior.Guess) (progress, error) {
	if r.probing {
		return progress{}, nil
	}
	for _, share := range []float64{1e-2, 1e-5} {
		least := share * slices.Max(guess.Multipliers)
		var heavy []int32
		for row, multiplier := range guess.Multipliers {
			if multiplier >= least {
				heavy = append(heavy, int32(row))
			}
		}
		if found, err := r.probe(m.Cutter(nil).Cut(heavy)); found || err != nil {
			return progress{layers: found}, err
		}
	}
	return progress{}, nil
}
