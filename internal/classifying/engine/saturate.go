package engine

import (
	"context"
	"errors"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Saturate returns a saturated core, or a solution with a model.
func Saturate(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	if !formula.Layer().IsPlain() {
		return nil, errors.New("saturation adds literals to clauses, so it takes plain DIMACS; a core of this formula is a set of rules")
	}
	saturation, model, err := minimality.Saturate(formula, budget.New(ctx, budget.Unlimited))
	if err != nil {
		return nil, err
	}
	if saturation == nil {
		return newSolution(formula, model, nil), nil
	}
	return saturation, nil
}

// Split returns a core under each value of the variable, or a solution with a model.
func Split(ctx context.Context, formula *cnf.Formula, variable cnf.Variable) (certificate.Document, error) {
	splitting, model, err := minimality.Split(formula, variable, budget.New(ctx, budget.Unlimited))
	if err != nil {
		return nil, err
	}
	if splitting == nil {
		return newSolution(formula, model, nil), nil
	}
	return splitting, nil
}
