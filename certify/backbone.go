package certify

import (
	"context"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Backbone returns a *certificate.Backbone with the literals that hold in every model,
// or a *certificate.Solution with a refutation if there is no model. If the context ends
// after the first model is found, there is no error: the backbone holds what is proved
// by then, and its field Undecided lists the other variables.
func Backbone(ctx context.Context, formula *cnf.Formula) (certificate.Document, error) {
	return checked.Document(ctx, formula, func() (certificate.Document, error) { return engine.Backbone(ctx, formula) })
}
