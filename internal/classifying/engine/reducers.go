package engine

import (
	"cmp"
	"context"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/internal/structure/linear"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// reducers has the prover of each autarky system.
type reducers struct {
	ctx     context.Context
	formula *cnf.Formula
	steps   int64 // 0 leaves the budget to the system
}

func (r reducers) work(byDefault int64) *budget.Budget {
	return budget.New(r.ctx, cmp.Or(r.steps, byDefault))
}

func (r reducers) Pure() ([]cnf.ClauseID, *certificate.PureReduction, error) {
	sequence, kernel := pure.Eliminate(r.formula)
	return kernel, &certificate.PureReduction{Sequence: sequence}, nil
}

func (r reducers) Matching() ([]cnf.ClauseID, *certificate.MatchingReduction, error) {
	kernel, proof := matching.Reduce(r.formula)
	return kernel, proof, nil
}

func (r reducers) BalancedLinear() ([]cnf.ClauseID, *certificate.BalancedLinearReduction, error) {
	return linear.ReduceBalanced(r.formula, r.work(DefaultBudget))
}

func (r reducers) Linear() ([]cnf.ClauseID, *certificate.LinearReduction, error) {
	return linear.Reduce(r.formula, r.work(DefaultBudget))
}

func (r reducers) Full() ([]cnf.ClauseID, *certificate.FullReduction, error) {
	return autarky.Reduce(r.formula, r.work(budget.Unlimited))
}

func (r reducers) Balanced() ([]cnf.ClauseID, *certificate.BalancedReduction, error) {
	return autarky.ReduceBalanced(r.formula, r.work(budget.Unlimited))
}
