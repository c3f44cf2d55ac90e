// Package stream holds what the provers of all streamed certificates share: how a
// run ends, when its lines are flushed, and its check while it is being written.
package stream

import (
	"context"
	"errors"
	"time"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
)

// ErrLimit stops a prover that has written as much as was asked for.
var ErrLimit = errors.New("the limit is reached")

// Ending returns the end line's word for what stopped a prover. A failure has none.
func Ending(err error) (ending certificate.Ending, known bool) {
	switch {
	case err == nil:
		return certificate.EndComplete, true
	case errors.Is(err, ErrLimit):
		return certificate.EndLimit, true
	case errors.Is(err, context.DeadlineExceeded):
		return certificate.EndTimeout, true
	}
	return certificate.EndInterrupted, errors.Is(err, context.Canceled)
}

// flushInterval is how long a finished line may wait while the search is slow.
const flushInterval = 100 * time.Millisecond

// FlushWhileWorking has the budget call flush often enough for a reader to follow.
func FlushWhileWorking(work *budget.Budget, flush func() error) {
	flushed := time.Now()
	work.OnPoll = func() error {
		if time.Since(flushed) < flushInterval {
			return nil
		}
		flushed = time.Now()
		return flush()
	}
}
