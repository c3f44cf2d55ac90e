package certify

import (
	"context"
	"errors"
	"io"
	"iter"
	"math"
	"slices"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs"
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
	if err := refuseQuantifiers(formula); err != nil {
		return Summary{}, err
	}
	return classes.Enumerate(ctx, formula, output, options)
}

// Models yields each model, or cube, once the verifier has checked it. If the
// context ends before the list does, the last value is its error.
func Models(ctx context.Context, formula *cnf.Formula, options EnumerateOptions) iter.Seq2[[]cnf.Literal, error] {
	return func(yield func([]cnf.Literal, error) bool) {
		more := true
		report, err := enumerateChecked(ctx, formula, io.Discard, options, func(literals []cnf.Literal) error {
			if more = yield(slices.Clone(literals), nil); !more {
				return errUnread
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

// enumerateChecked runs the enumerator and the verifier side by side, and copies
// the certificate to the archive.
func enumerateChecked(ctx context.Context, formula *cnf.Formula, archive io.Writer, options EnumerateOptions, onModel func([]cnf.Literal) error) (*proofs.TreeReport, error) {
	reader, writer := io.Pipe()
	proving, stop := context.WithCancel(ctx)
	release := func() {
		reader.CloseWithError(errUnread)
		stop()
	}
	defer release() // onModel may be a loop's body, which can panic
	proved := make(chan error, 1)
	go func() {
		_, err := Enumerate(proving, formula, io.MultiWriter(archive, writer), options)
		writer.CloseWithError(err)
		proved <- err
	}()
	report, err := proofs.Verify(context.WithoutCancel(ctx), formula, reader, proofs.Options{MaxLine: math.MaxInt, MaxWork: math.MaxInt64, OnModel: onModel})
	release()
	if failure := <-proved; failure != nil && !errors.Is(failure, errUnread) && !errors.Is(failure, context.Canceled) {
		return nil, failure
	}
	if options.Shard != nil && errors.Is(err, proofs.ErrUnfinished) {
		err = nil // the other shards are not this run's business
	}
	return report.Tree, selfCheck(err)
}

var errUnread = errors.New("the verifier has stopped reading")
