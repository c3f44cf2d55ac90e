package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/satcert/satcert/internal/budget"
	"github.com/satcert/satcert/internal/cores"
	"github.com/satcert/satcert/internal/graphs/matching"
	"github.com/satcert/satcert/internal/graphs/pure"
	"github.com/satcert/satcert/internal/linear"
	"github.com/satcert/satcert/internal/search/autarky"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Reduce returns the lean kernel for an autarky system. It takes at most that
// many steps. For 0 that is DefaultBudget, but no limit for the full system.
func Reduce(ctx context.Context, formula *cnf.Formula, system certificate.AutarkySystem, steps int64) (*certificate.Reduction, error) {
	work := budget.New(ctx, cmp.Or(steps, DefaultBudget))
	r := &certificate.Reduction{Header: certificate.NewHeader(certificate.KindReduction, formula), System: system}
	var err error
	switch system {
	case certificate.SystemPure:
		r.Pure = new(certificate.PureReduction)
		r.Pure.Sequence, r.Kernel = pure.Eliminate(formula)
	case certificate.SystemMatching:
		r.Kernel, r.Matching = matching.Reduce(formula)
	case certificate.SystemBalancedLinear:
		r.Kernel, r.BalancedLinear, err = linear.ReduceBalanced(formula, work)
	case certificate.SystemLinear:
		r.Kernel, r.Linear, err = linear.Reduce(formula, work)
	case certificate.SystemFull:
		r.Kernel, r.Full, err = autarky.Reduce(formula, budget.New(ctx, cmp.Or(steps, budget.Unlimited)))
	default:
		err = fmt.Errorf("there is no autarky system %q; the systems are pure, matching, balanced-linear, linear and full", system)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// MinimalCore returns a *certificate.Core with a minimal unsatisfiable subset, or
// a *certificate.Solution with a model if there is none.
func MinimalCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	core, witness, model, err := cores.Minimal(formula, budget.New(ctx, budget.Unlimited))
	if err != nil {
		return nil, err
	}
	if witness == nil {
		return newSolution(formula, model, nil), nil
	}
	return &certificate.Core{Header: certificate.NewHeader(certificate.KindCore, formula), Core: core, Witness: witness}, nil
}
