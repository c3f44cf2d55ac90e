package interior

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

const (
	// usualIterations is how many factorisations the budget must have room for.
	usualIterations = 16
	// Conjugate gradients are not tried with fewer steps than this, and never take more.
	fewestGradientSteps = 150
	mostGradientSteps   = 2000
	gradientTolerance   = 1e-4
)

// A normalSystem solves AᵀDA·x = b for a changing positive diagonal D. It uses
// conjugate gradients for as long as they are cheaper than Cholesky's method,
// whose factors fill in on formulas without structure.
type normalSystem struct {
	budget        *budget.Budget
	gradients     *gradients // nil once they have proved too slow
	gradientSteps int64
	factors       *cholesky // nil if the budget cannot pay for them
	factored      bool
	weights       []float64
}

func newNormalSystem(m *sparse.Matrix, b *budget.Budget) (*normalSystem, error) {
	order, err := minimumDegree(m, min(b.Left()/usualIterations, mostFactorCost), b)
	if err != nil {
		return nil, err
	}
	system := &normalSystem{budget: b, gradientSteps: mostGradientSteps}
	if order != nil {
		system.factors = newCholesky(m, order)
		system.gradientSteps = min(order.cost/(6*m.PassCost()), mostGradientSteps)
	}
	if system.gradientSteps >= fewestGradientSteps {
		system.gradients = newGradients(m.Rows, m.Columns, m.PassCost(), b)
	}
	return system, nil
}

func (n *normalSystem) reweigh(weights []float64) {
	n.weights, n.factored = weights, false
	if n.gradients != nil {
		n.gradients.reweigh(weights)
	}
}

func (n *normalSystem) solve(x, rightSide []float64) error {
	if n.gradients != nil {
		converged, err := n.gradients.solve(x, rightSide, gradientTolerance, n.gradientSteps)
		if converged || err != nil || n.factors == nil {
			return err
		}
		n.gradients = nil
	}
	if !n.factored {
		if err := n.factors.factor(n.weights, n.budget); err != nil {
			return err
		}
		n.factored = true
	}
	n.factors.solve(x, rightSide)
	return nil
}
