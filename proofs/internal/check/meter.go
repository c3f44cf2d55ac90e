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

// A Meter bounds the rules whose cost can far exceed the size of their witness.
type Meter struct {
	ctx       context.Context
	left      int64
	untilPoll int
}

// NewMeter returns a meter for about that many operations on machine words.
func NewMeter(ctx context.Context, limit int64) *Meter { return &Meter{ctx: ctx, left: limit} }

func (m *Meter) spend(steps int) error {
	if m.left -= int64(steps); m.left < 0 {
		return ErrTooMuchWork
	}
	return m.poll(steps)
}

// poll looks now and then for a stop from outside. Work that is at most one pass
// over the formula for each element of a proof is polled and not charged.
func (m *Meter) poll(steps int) error {
	if m.untilPoll -= steps; m.untilPoll >= 0 {
		return nil
	}
	m.untilPoll = 1 << 16
	return m.ctx.Err()
}
