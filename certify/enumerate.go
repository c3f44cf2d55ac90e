package certify

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// EnumerateOptions adjusts Enumerate and Models. The zero value lists every model
// over all variables: to honour a file's projection, pass on Formula.Projection.
type EnumerateOptions = classes.EnumerateOptions

// A Summary is what an enumeration's end line says.
type Summary = classes.Summary

// Enumerate streams the models with their proof, for proofs.Verify to check. If
// the context ends first, so does the certificate, with a proper end line and no
// error. The error is a *classes.NotInClass for a formula outside options.Class.
func Enumerate(ctx context.Context, formula *cnf.Formula, output io.Writer, options EnumerateOptions) (Summary, error) {
	if err := checked.RefuseQuantifiers(formula); err != nil {
		return Summary{}, err
	}
	return engine.Enumerate(ctx, formula, output, options)
}

// Models yields each model, or cube, once the verifier has checked it. If the
// context ends before the list does, the last value is its error.
func Models(ctx context.Context, formula *cnf.Formula, options EnumerateOptions) iter.Seq2[[]cnf.Literal, error] {
	return func(yield func([]cnf.Literal, error) bool) {
		more := true
		report, err := answers.Enumerate(ctx, formula, io.Discard, options, func(literals []cnf.Literal) error {
			if more = yield(slices.Clone(literals), nil); !more {
				return checked.ErrUnread
			}
			return nil
		})
		if err == nil && report.End != certificate.EndComplete && report.End != certificate.EndLimit {
			err = ctx.Err()
		}
		if more && err != nil {
			yield(nil, err)
		}
	}
}
