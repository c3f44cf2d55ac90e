// Package checked runs a prover and then, or beside it, the verifier. No answer
// reaches a user by another way.
package checked

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Document runs a prover and then the verifier. An answer that is in hand is
// checked even if the context has ended.
func Document[D certificate.Document](ctx context.Context, formula *cnf.Formula, prove func() (D, error)) (none D, err error) {
	if err := RefuseQuantifiers(formula); err != nil {
		return none, err
	}
	return proveAndCheck(ctx, formula, prove)
}

// Quantified is Document for a formula with a quantifier prefix.
func Quantified[D certificate.Document](ctx context.Context, formula *cnf.Formula, prove func() (D, error)) (none D, err error) {
	if formula.Prefix() == nil {
		return none, errors.New("the formula has no quantifier prefix")
	}
	if err := proofs.Supports(formula); err != nil {
		return none, err
	}
	return proveAndCheck(ctx, formula, prove)
}

func proveAndCheck[D certificate.Document](ctx context.Context, formula *cnf.Formula, prove func() (D, error)) (none D, err error) {
	document, err := prove()
	if err != nil {
		return none, err
	}
	if err := Own(proofs.Check(context.WithoutCancel(ctx), formula, document)); err != nil {
		return none, err
	}
	return document, nil
}

// Stream runs the prover of a streamed certificate and the verifier side by side,
// and copies the certificate to the archive. The context stops only the prover, which
// then writes its end line. The options' callbacks run on the caller's goroutine.
func Stream(ctx context.Context, formula *cnf.Formula, archive io.Writer, options proofs.Options, prove func(context.Context, io.Writer) error) (proofs.Report, error) {
	if err := RefuseQuantifiers(formula); err != nil {
		return proofs.Report{}, err
	}
	reader, writer := io.Pipe()
	proving, stop := context.WithCancel(ctx)
	release := func() {
		reader.CloseWithError(ErrUnread)
		stop()
	}
	defer release() // a callback may be a loop's body, which can panic
	proved := make(chan error, 1)
	go func() {
		err := prove(proving, io.MultiWriter(archive, writer))
		writer.CloseWithError(err)
		proved <- err
	}()
	options.MaxLine, options.MaxWork = math.MaxInt, math.MaxInt64
	report, err := proofs.Verify(context.WithoutCancel(ctx), formula, reader, options)
	release()
	if failure := <-proved; failure != nil && !errors.Is(failure, ErrUnread) && !errors.Is(failure, context.Canceled) {
		return proofs.Report{}, failure
	}
	return report, Own(err)
}

// Tree is Stream for an enumeration, or for one shard of it.
func Tree(ctx context.Context, formula *cnf.Formula, archive io.Writer, shard *certificate.Shard, onModel func([]cnf.Literal) error, prove func(context.Context, io.Writer) error) (*proofs.TreeReport, error) {
	report, err := Stream(ctx, formula, archive, proofs.Options{OnModel: onModel}, prove)
	if shard != nil && errors.Is(err, proofs.ErrUnfinished) {
		err = nil // the other shards are not this run's business
	}
	return report.Tree, err
}

// ErrUnread stops a prover whose lines are no longer wanted.
var ErrUnread = errors.New("the verifier has stopped reading")

// RefuseQuantifiers returns an error for a formula with a quantifier prefix.
func RefuseQuantifiers(formula *cnf.Formula) error {
	if err := proofs.Supports(formula); err != nil || formula.Prefix() == nil {
		return err
	}
	return errors.New("the formula is quantified (QDIMACS), and only solve and mus answer questions about such a formula")
}

// Own rewords the verifier's verdict on a certificate that satcert has just made.
func Own(verdict error) error {
	if _, isRejected := errors.AsType[*proofs.Rejection](verdict); isRejected {
		return fmt.Errorf("the verifier rejects satcert's own certificate, which is a bug in satcert: %w", verdict)
	}
	return verdict
}
