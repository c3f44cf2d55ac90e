package engine

import (
	"context"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/backbone"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Backbone returns a *certificate.Backbone, or a *certificate.Solution with a refutation
// if there is no model.
func Backbone(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	found, refutation, err := backbone.Find(formula, budget.New(ctx, budget.Unlimited))
	if err != nil {
		return nil, err
	}
	if found == nil {
		return newSolution(formula, nil, refutation), nil
	}
	return found, nil
}
