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
		// The verifier calls back on another goroutine, where a loop body must not run.
		models, finished := make(chan []cnf.Literal, 64), make(chan error, 1)
		inner, stop := context.WithCancel(ctx)
		go func() {
			defer close(models)
			report, err := enumerateChecked(inner, formula, io.Discard, options, func(literals []cnf.Literal) error {
				models <- slices.Clone(literals)
				return nil
			})
			if err == nil && wasStopped(report.End) {
				err = inner.Err()
			}
			finished <- err
		}()
		defer func() {
			stop()
			for range models {
			}
		}()
		for model := range models {
			if !yield(model, nil) {
				return
			}
		}
		if err := <-finished; err != nil {
			yield(nil, err)
		}
	}
}

// enumerateChecked runs the enumerator and the verifier side by side, and copies
// the certificate to the archive.
func enumerateChecked(ctx context.Context, formula *cnf.Formula, archive io.Writer, options EnumerateOptions, onModel func([]cnf.Literal) error) (*proofs.TreeReport, error) {
	reader, writer := io.Pipe()
	proving, stop := context.WithCancel(ctx)
	proved := make(chan error, 1)
	go func() {
		_, err := Enumerate(proving, formula, io.MultiWriter(archive, writer), options)
		writer.CloseWithError(err)
		proved <- err
	}()
	report, err := proofs.Verify(context.WithoutCancel(ctx), formula, reader, proofs.Options{MaxLine: math.MaxInt, MaxWork: math.MaxInt64, OnModel: onModel})
	reader.CloseWithError(errUnread)
	stop()
	if failure := <-proved; failure != nil && !errors.Is(failure, errUnread) && !errors.Is(failure, context.Canceled) {
		return nil, failure
	}
	if options.Shard != nil && errors.Is(err, proofs.ErrUnfinished) {
		err = nil // the other shards are not this run's business
	}
	return report.Tree, selfCheck(err)
}

var errUnread = errors.New("the verifier has stopped reading")
