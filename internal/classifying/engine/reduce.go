package engine

import (
	"context"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Reduce returns the lean kernel for an autarky system. It takes at most that
// many steps. For 0 that is DefaultBudget, but no limit for the systems that search.
func Reduce(ctx context.Context, formula *cnf.Formula, system certificate.AutarkySystem, steps int64) (*certificate.Reduction, error) {
	r := &certificate.Reduction{Header: certificate.NewHeader(certificate.KindReduction, formula), System: system}
	if err := declared.Reduce(r, reducers{ctx, formula, steps}); err != nil {
		return nil, err
	}
	return r, nil
}

// MinimalCore returns a *certificate.Core with a minimal unsatisfiable subset, or
// a *certificate.Solution with a model if there is none.
func MinimalCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	grouping := rules.Grouping(formula)
	core, model, err := cores.Minimal(formula, grouping, budget.New(ctx, budget.Unlimited))
	if err != nil {
		return nil, err
	}
	if core == nil {
		return newSolution(formula, model, nil), nil
	}
	witness := certificate.MinimallyUnsatisfiableRotations{Refutation: core.Refutation, Rotations: core.Rotations}
	if grouping == nil {
		witness.Deficiency = cores.Deficiency(subformula.Keeping(formula, core.Clauses))
	}
	return &certificate.Core{Header: certificate.NewHeader(certificate.KindCore, formula), Grouping: grouping, Core: core.Clauses, Witness: witness}, nil
}
