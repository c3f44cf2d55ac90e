package interior

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// gradients solves AᵀDA·x = b by conjugate gradients, preconditioned by the
// diagonal. It needs no memory beyond a few vectors.
type gradients struct {
	rows, columns *sparse.Lines
	stepCost      int64
	budget        *budget.Budget

	weights                            []float64 // D
	inverseDiagonal                    []float64
	residual, scaled, direction, image []float64
	rowSums                            []float64
}

func newGradients(rows, columns *sparse.Lines, passCost int64, b *budget.Budget) *gradients {
	vector := func() []float64 { return make([]float64, columns.Len()) }
	return &gradients{
		rows: rows, columns: columns, stepCost: 3 * passCost, budget: b,
		inverseDiagonal: vector(), residual: vector(), scaled: vector(), direction: vector(), image: vector(),
		rowSums: make([]float64, rows.Len()),
	}
}

func (g *gradients) reweigh(weights []float64) {
	g.weights = weights
	for column := range g.inverseDiagonal {
		sum := 0.0
		for _, entry := range g.columns.At(column) {
			sum += weights[entry.Index]
		}
		if sum > 0 {
			g.inverseDiagonal[column] = 1 / sum
		}
	}
}

// solve reports whether the residual shrank by the tolerance within the steps.
func (g *gradients) solve(x, rightSide []float64, tolerance float64, steps int64) (bool, error) {
	clear(x)
	copy(g.residual, rightSide)
	multiplyEach(g.direction, g.residual, g.inverseDiagonal)
	size := dot(g.residual, g.direction)
	goal := size * tolerance * tolerance
	for ; steps > 0 && size > goal; steps-- {
		if err := g.budget.Spend(g.stepCost); err != nil {
			return false, err
		}
		g.rows.Multiply(g.rowSums, g.direction)
		multiplyEach(g.rowSums, g.rowSums, g.weights)
		g.columns.Multiply(g.image, g.rowSums)
		curvature := dot(g.direction, g.image)
		if !(curvature > 0) {
			break
		}
		addMultiple(x, size/curvature, g.direction)
		addMultiple(g.residual, -size/curvature, g.image)
		multiplyEach(g.scaled, g.residual, g.inverseDiagonal)
		newSize := dot(g.residual, g.scaled)
		addMultiple(g.scaled, newSize/size, g.direction)
		g.direction, g.scaled, size = g.scaled, g.direction, newSize
	}
	return size <= goal, nil
}

// Correction returns a short vector d for which the equations times d are close
// to the residual, or nil if it finds none. Unknowns are the same matrix by
// columns. The length of d is the sum of its squares, each over its freedom.
func Correction(equations, unknowns *sparse.Lines, freedom, residual []float64, passCost int64, b *budget.Budget) ([]float64, error) {
	g := newGradients(unknowns, equations, passCost, b)
	g.reweigh(freedom)
	dual := make([]float64, equations.Len())
	converged, err := g.solve(dual, residual, 1e-9, 100+4*int64(min(equations.Len(), unknowns.Len())))
	if !converged {
		return nil, err
	}
	correction := make([]float64, unknowns.Len())
	unknowns.Multiply(correction, dual)
	multiplyEach(correction, correction, freedom)
	return correction, nil
}

func dot(a, b []float64) float64 {
	sum := 0.0
	b = b[:len(a)]
	for index, value := range a {
		sum += float64(value * b[index])
	}
	return sum
}

func addMultiple(sum []float64, factor float64, vector []float64) {
	for index, value := range vector {
		sum[index] += float64(factor * value)
	}
}

func multiplyEach(result, a, b []float64) {
	for index := range result {
		result[index] = a[index] * b[index]
	}
}
