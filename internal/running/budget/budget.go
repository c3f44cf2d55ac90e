// Package budget limits a prover's work in steps rather than seconds, so that
// an answer is the same on every machine.
package budget

import (
	"context"
	"errors"
	"math"
)

// Unlimited is a number of steps that no run reaches.
const Unlimited = math.MaxInt64

// ErrExhausted says that a prover ran out of steps. Its verdict is then unknown.
var ErrExhausted = errors.New("the step budget ran out")

// pollInterval is how many steps may pass between looks at the context.
const pollInterval = 1 << 16

// A Budget counts down steps. One step is about one visit to a clause, or a few
// arithmetic operations on machine words: a few nanoseconds.
type Budget struct {
	ctx       context.Context
	left      int64
	untilPoll int64
	reported  int64 // what was left when the spending was last reported
	err       error

	// OnPoll, if set, is called every so many steps. Its error stops the work.
	OnPoll func() error
}

// New returns a budget that also ends when the context does.
func New(ctx context.Context, steps int64) *Budget {
	return &Budget{ctx: ctx, left: steps, reported: steps}
}

// Spend takes steps from the budget. Once it has returned an error, which is
// ErrExhausted or the cause of a stop from outside, it always does.
func (b *Budget) Spend(steps int64) error {
	b.left -= steps
	b.untilPoll -= steps
	if b.left < 0 || b.untilPoll < 0 {
		b.poll()
	}
	return b.err
}

// Left returns the steps that remain.
func (b *Budget) Left() int64 { return max(b.left, 0) }

func (b *Budget) poll() {
	b.untilPoll = pollInterval
	b.reportSpending()
	switch {
	case b.err != nil:
	case b.left < 0:
		b.err = ErrExhausted
	case b.ctx.Err() != nil:
		b.err = b.ctx.Err()
	case b.OnPoll != nil:
		b.err = b.OnPoll()
	}
}
