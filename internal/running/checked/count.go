package checked

import (
	"context"
	"errors"
	"io"
	"math/big"
	"time"

	"github.com/satcert/satcert/internal/messages/forecast"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Relay lets the prover of a count leave a part's tables to the verifier beside it, so
// that they are filled only once. Their line reaches the archive only if they finish. So a
// count that is stopped still ends at once, in a certificate that is quick to check.
type Relay struct {
	archive   io.Writer
	isHolding bool
	counts    chan *big.Int // unbuffered, so that both sides know whether a count has passed
}

// NewRelay returns a relay for one call of Count.
func NewRelay(archive io.Writer) *Relay { return &Relay{archive: archive, counts: make(chan *big.Int)} }

// Count is Stream for a count by parts. Of a shard it returns what that establishes of its own pieces.
func (r *Relay) Count(ctx context.Context, formula *cnf.Formula, options proofs.Options, prove func(context.Context, io.Writer) error) (*certificate.CountResult, error) {
	var clock forecast.Clock
	status := budget.New(ctx, 0)
	options.OnTables = func(progress certificate.TablesProgress) bool {
		status.Status("%s", clock.Words(progress, time.Now()))
		if progress.Models == nil {
			return ctx.Err() == nil
		}
		select {
		case r.counts <- progress.Models:
			return true
		case <-ctx.Done():
			return false
		}
	}
	report, err := Stream(ctx, formula, r, options, prove)
	result, _ := report.Result.(*certificate.CountResult)
	if result != nil && result.Own != nil && result.Own.End != "" && (err == nil || errors.Is(err, proofs.ErrUnfinished)) {
		return result.Own, nil
	}
	return result, err
}

// Write copies to the archive all but the line that is being held.
func (r *Relay) Write(text []byte) (int, error) {
	if r.isHolding {
		return len(text), nil
	}
	return r.archive.Write(text)
}

// Tables is for the prover to call, with the context and the output that Count gave it.
func (r *Relay) Tables(ctx context.Context, output io.Writer, line []byte) (*big.Int, error) {
	r.isHolding = true
	_, err := output.Write(line)
	r.isHolding = false
	if err != nil {
		return nil, err
	}
	select {
	case models := <-r.counts:
		_, err = r.archive.Write(line)
		return models, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}
