package linear

import (
	"math"
	"math/big"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/interior"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// refinementBits is how much longer the numbers get in one refinement, which gains
// about that much precision.
const refinementBits = 24

// mostRefinements bounds the precision at about 1,500 bits.
const mostRefinements = 64

// A rounding turns an approximate solution of equations and strict inequalities
// into an exact one. The free unknowns are rounded and the others solved for, so
// the equations always hold; the inequalities do once the rounding is fine enough.
type rounding struct {
	matrix *sparse.Matrix
	system *exact.System
	budget *budget.Budget

	guess []float64
	// margin is by how much the guess meets its tightest inequality.
	margin float64
	// freedom says how readily each unknown may move; see interior.Correction.
	freedom  []float64
	isInside func(exact.Vector) bool
}

// solve returns a solution other than zero, or nil. It starts coarse, because
// small numbers make small certificates.
func (r *rounding) solve() (exact.Vector, error) {
	var point exact.Vector
	for _, bits := range []int{0, 3, 10, refinementBits} {
		if point = r.round(bits); point == nil {
			return nil, nil
		}
		if solution, err := r.complete(point); solution != nil || err != nil {
			return solution, err
		}
	}
	// Solving for the basis can magnify an error exponentially, far beyond what the
	// guess's own precision allows for.
	for refinements := 1; refinements <= mostRefinements; refinements++ {
		if improved, err := r.refine(point); !improved {
			return nil, err
		}
		if refinements&(refinements-1) != 0 {
			continue
		}
		if solution, err := r.complete(point); solution != nil || err != nil {
			return solution, err
		}
	}
	return nil, nil
}

// round scales the guess so that its margin is 2^bits. No entry becomes zero: an
// autarky should touch as many clauses as it can, and must touch one.
func (r *rounding) round(bits int) exact.Vector {
	point := make(exact.Vector, len(r.guess))
	for index, value := range r.guess {
		if !setNearest(&point[index], value/r.margin, bits) {
			return nil
		}
		if point[index].Sign() == 0 {
			point[index].SetInt64(int64(math.Copysign(1, value)))
		}
	}
	return point
}

// setNearest rounds value·2^exponent, and reports whether the value is finite.
func setNearest(result *big.Int, value float64, exponent int) bool {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return false
	}
	const precision = 53
	fraction, length := math.Frexp(value)
	length += exponent
	result.SetInt64(int64(math.Round(math.Ldexp(fraction, min(length, precision)))))
	result.Lsh(result, uint(max(length-precision, 0)))
	return true
}

func (r *rounding) complete(point exact.Vector) (exact.Vector, error) {
	solution, _, err := r.system.Complete(point, r.budget)
	if err != nil {
		return nil, err
	}
	if err := r.budget.Spend(2 * exact.ProductCost(r.matrix, solution)); err != nil || !r.isInside(solution) {
		return nil, err
	}
	solution.Shorten()
	return solution, nil
}

// refine lengthens the point and moves it closer to the equations' solutions. It
// reports whether that worked and the inequalities still hold.
func (r *rounding) refine(point exact.Vector) (bool, error) {
	if err := r.budget.Spend(4 * exact.ProductCost(r.matrix, point)); err != nil {
		return false, err
	}
	point.Scale(big.NewInt(1 << refinementBits))
	sums := exact.Product(r.system.Equations, point)
	exponent := max(sums.Bits()-62, 0)
	residual := make([]float64, len(sums))
	for index := range sums {
		residual[index] = float64(sums[index].Rsh(&sums[index], uint(exponent)).Int64())
	}
	correction, err := interior.Correction(r.system.Equations, r.system.Unknowns, r.freedom, residual, r.matrix.PassCost(), r.budget)
	if correction == nil {
		return false, err
	}
	var change big.Int
	for index, value := range correction {
		if !setNearest(&change, value, exponent) {
			return false, nil
		}
		point[index].Sub(&point[index], &change)
	}
	return r.isInside(point), nil
}
