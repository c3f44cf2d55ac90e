// Package interior finds linear autarkies approximately, in floating point.
//
// For any matrix A there are x and y ≥ 0 with Ax ≥ 0 and yᵀA = 0 such that in
// each row exactly one of Ax and y is positive (Goldman and Tucker). An
// interior-point method converges to such a pair. Nothing here is trusted: the
// answers are guesses, for exact arithmetic to confirm.
//
// Every inexact product is wrapped in float64(), which stops the compiler from
// fusing it with a sum. Results are then the same on every processor.
package interior

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

const (
	mostIterations = 80
	// smallestGap is where rounding error has swamped the method.
	smallestGap = 1e-18
	// stepFraction keeps the point away from the boundary.
	stepFraction = 0.95
)

// A Guess is an approximate Goldman-Tucker pair.
type Guess struct {
	// Weights is x, and Multipliers is y.
	Weights, Multipliers []float64
	// Tight lists the rows in which y, and not Ax, seems to be positive.
	Tight []int32
	// Margin is the smallest Ax among the other rows, or 1 if there are none.
	Margin float64
}

// A Path is a run of Mehrotra's predictor-corrector method on the homogeneous
// system Ax = s, yᵀA = 0, with y and s positive and their products falling to 0.
type Path struct {
	matrix *sparse.Matrix
	budget *budget.Budget
	system *normalSystem

	x, y, s    []float64
	dx, dy, ds []float64
	sums       []float64 // Ax
	target     []float64 // the change wanted in each product of y and s
	ratios     []float64 // y/s
	rightSide  []float64
	tight      []bool

	iterations int
	ended      bool
}

// NewPath starts at x = 0 and y = s = 1.
func NewPath(m *sparse.Matrix, b *budget.Budget) (*Path, error) {
	system, err := newNormalSystem(m, b)
	if err != nil {
		return nil, err
	}
	perRow := func(value float64) []float64 { return slices.Repeat([]float64{value}, m.Rows.Len()) }
	perColumn := func() []float64 { return make([]float64, m.Columns.Len()) }
	return &Path{
		matrix: m, budget: b, system: system,
		x: perColumn(), dx: perColumn(), rightSide: perColumn(),
		y: perRow(1), s: perRow(1), dy: perRow(0), ds: perRow(0),
		sums: perRow(0), target: perRow(0), ratios: perRow(0),
		tight: make([]bool, m.Rows.Len()),
	}, nil
}

// Next follows the path until the rows seem to have taken sides, and returns that
// guess. Later calls give more precise ones, and nil when precision has run out.
func (p *Path) Next() (*Guess, error) {
	for !p.ended {
		settled, err := p.iterate()
		if err != nil {
			return nil, err
		}
		if slices.Min(p.sums) > smallestMargin(p.x) {
			clear(p.tight)
			settled = true
		}
		if settled || p.ended {
			return p.guess(), nil
		}
	}
	return nil, nil
}

// smallestMargin is the least row sum that is surely more than rounding error.
func smallestMargin(x []float64) float64 {
	return 1e-12 * max(slices.Max(x), -slices.Min(x))
}

func (p *Path) guess() *Guess {
	guess := &Guess{Weights: slices.Clone(p.x), Multipliers: slices.Clone(p.y), Margin: 1}
	for row, tight := range p.tight {
		if tight {
			guess.Tight = append(guess.Tight, int32(row))
		} else {
			guess.Margin = min(guess.Margin, p.sums[row])
		}
	}
	return guess
}

// iterate takes one step, and reports whether every row took a clear side in it.
func (p *Path) iterate() (settled bool, err error) {
	if err := p.budget.Spend(6*p.matrix.PassCost() + 25*int64(len(p.y)) + 500); err != nil {
		return false, err
	}
	for row := range p.y {
		p.ratios[row] = p.y[row] / p.s[row]
		p.target[row] = -p.y[row] * p.s[row]
	}
	p.system.reweigh(p.ratios)
	if err := p.findDirection(1); err != nil {
		return false, err
	}
	gap := p.gapAfter(0)
	shrink := min(p.gapAfter(min(1, p.longestStep()))/gap, 1)
	centring := float64(shrink * shrink * shrink)
	for row := range p.y {
		p.target[row] += float64(centring*gap) - float64(p.dy[row]*p.ds[row])
	}
	if err := p.findDirection(1 - centring); err != nil {
		return false, err
	}
	step := min(1, stepFraction*p.longestStep())
	newGap := p.gapAfter(step)
	p.iterations++
	// The comparisons are false for a value that is not a number.
	sound := step > 1e-6 && newGap > 0 && newGap < 2*gap && dot(p.dx, p.dx) < math.MaxFloat64
	p.ended = !sound || newGap < smallestGap || p.iterations == mostIterations
	return sound && p.advance(step) > 0.6 && newGap < gap/5, nil
}

// findDirection solves Newton's equations for a step that changes the products
// by the target and removes this share of both residuals.
func (p *Path) findDirection(share float64) error {
	for row := range p.y {
		p.ds[row] = share * (p.sums[row] - p.s[row])
		p.dy[row] = float64(share*p.y[row]) + p.target[row]/p.s[row] - float64(p.ratios[row]*p.ds[row])
	}
	p.matrix.Columns.Multiply(p.rightSide, p.dy)
	if err := p.system.solve(p.dx, p.rightSide); err != nil {
		return err
	}
	p.matrix.Rows.Multiply(p.dy, p.dx)
	for row := range p.y {
		p.ds[row] += p.dy[row]
		p.dy[row] = p.target[row]/p.s[row] - float64(p.ratios[row]*p.ds[row])
	}
	return nil
}

// longestStep returns how far y and s stay positive along the direction.
func (p *Path) longestStep() float64 {
	fastest := 0.5
	for row := range p.y {
		fastest = max(fastest, -p.dy[row]/p.y[row], -p.ds[row]/p.s[row])
	}
	return 1 / fastest
}

// gapAfter returns the mean product of y and s after a step of this length.
func (p *Path) gapAfter(step float64) float64 {
	sum := 0.0
	for row := range p.y {
		sum += float64((p.y[row] + float64(step*p.dy[row])) * (p.s[row] + float64(step*p.ds[row])))
	}
	return sum / float64(len(p.y))
}

// advance moves the point. Near the end one of y and s keeps its value in each
// row while the other falls, which tells the sides apart whatever their scale.
// It returns the smallest share of its value that such a survivor kept.
func (p *Path) advance(step float64) float64 {
	addMultiple(p.x, step, p.dx)
	p.matrix.Rows.Multiply(p.sums, p.x)
	kept := 1.0
	for row := range p.y {
		y, s := p.y[row]+float64(step*p.dy[row]), p.s[row]+float64(step*p.ds[row])
		keptY, keptS := y/p.y[row], s/p.s[row]
		p.y[row], p.s[row], p.tight[row] = y, s, keptY > keptS
		kept = min(kept, max(keptY, keptS))
	}
	return kept
}
