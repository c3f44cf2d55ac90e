package certify

import (
	"context"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/structure/quantified"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// QuantifiedCore is MinimalCore for a 2-CNF or Horn formula with a quantifier prefix. It
// returns a *certificate.QuantifiedCore with a minimal false subset, or a
// *certificate.Quantified with a strategy if the formula is true.
func QuantifiedCore(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return checked.Quantified(ctx, formula, func() (certificate.Document, error) {
		return quantified.MinimalFalse(formula, budget.New(ctx, budget.Unlimited))
	})
}
