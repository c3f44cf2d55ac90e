package check

import (
	"context"
	"errors"
)

// ErrTooMuchWork stops a check that is neither accepted nor rejected.
var ErrTooMuchWork = errors.New("the check needs more work than the limit allows; raise it with --max-work")

// storageCost is the price of keeping one derived number. It makes the limit on
// work a limit on memory too.
const storageCost = 200

// A Meter bounds the work that can far exceed the size of the certificate: whatever
// a rule does again for each element of a proof, such as reading a long clause.
type Meter struct {
	ctx       context.Context
	left      int64
	perByte   int64
	untilPoll int
}

// NewMeter returns a meter for about that many operations on machine words.
func NewMeter(ctx context.Context, limit int64) *Meter {
	return &Meter{ctx: ctx, left: min(limit, 1<<62), perByte: min(limit/10_000_000, 1000)}
}

// Earn allows more work for these bytes of certificate, so that a long proof is
// not stopped for being long.
func (m *Meter) Earn(bytes int) { m.left += m.perByte * int64(bytes) }

// charge notes work, and leaves it to the next spend to stop the check.
func (m *Meter) charge(steps int) {
	m.left -= int64(steps)
	m.untilPoll -= steps
}

// spend notes work, and looks now and then for a stop from outside.
func (m *Meter) spend(steps int) error {
	if m.charge(steps); m.left < 0 {
		return ErrTooMuchWork
	}
	if m.untilPoll >= 0 {
		return nil
	}
	m.untilPoll = 1 << 16
	return m.ctx.Err()
}
