package certify

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/internal/solving/minimalmodels"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// MinimalOptions adjusts MinimalModels. The zero value lists every minimal model over
// all variables.
type MinimalOptions struct {
	// Projection, unless nil, lists the variables that are shown and minimised. The
	// others may take any value. The helpers of a translation are never among them.
	Projection []cnf.Variable
	// Limit, unless 0, ends the list with that many models.
	Limit uint64
	// Certificate, unless nil, receives the certificate. It has its end line unless
	// the loop is left early.
	Certificate io.Writer
}

// MinimalModels yields each model whose set of true variables has no other model's
// inside it, once the verifier has checked it. If the context ends before the list does,
// the last value is its error. A list that ends with no error and short of its limit is
// proved complete.
func MinimalModels(ctx context.Context, formula *cnf.Formula, options MinimalOptions) iter.Seq2[[]cnf.Literal, error] {
	prove := func(ctx context.Context, output io.Writer) error {
		projection, err := scope.Variables(formula, options.Projection, "projection")
		if err != nil {
			return err
		}
		slices.Sort(projection)
		return minimalmodels.Write(ctx, formula, output, names.OwnProjection(formula, projection), options.Limit)
	}
	return checked.Items(ctx, formula, options.Certificate, prove, func(line *certificate.MinimalLine) ([]cnf.Literal, bool) {
		if line.Model == nil {
			return nil, false
		}
		model, _ := line.Model.Literals(nil) // the verifier has read the same text
		return model, true
	})
}
