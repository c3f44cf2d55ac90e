package certify

import (
	"context"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Saturate returns a *certificate.Saturation: a minimal unsatisfiable subset, and
// literals to add to its clauses after which none can take another. For a satisfiable
// formula it returns a *certificate.Solution with a model.
func Saturate(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) { return engine.Saturate(ctx, formula) })
}

// Split returns a *certificate.Splitting, with a minimal unsatisfiable subset under each
// value of the variable. For a satisfiable formula it returns a *certificate.Solution
// with a model.
func Split(ctx context.Context, formula *cnf.Formula, variable cnf.Variable) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) { return engine.Split(ctx, formula, variable) })
}
