package base

import (
	"context"
	"errors"

	"github.com/satcert/satcert/proofs/memory"
)

// ByteCost is the price of one byte more than the cache has ever held.
const ByteCost = StorageCost / 8

// ErrTooMuchWork stops a check that is neither accepted nor rejected.
var ErrTooMuchWork = errors.New("the check needs more work than the limit allows; raise it with proofs.Options.MaxWork")

// StorageCost is the price of keeping one derived number. It bounds memory by
// work, even where there is no cap.
const StorageCost = 200

// A Meter bounds the work that can far exceed the size of the certificate: whatever
// a rule does again for each element of a proof, such as reading a long clause.
type Meter struct {
	Memory memory.Cap

	ctx       context.Context
	left      int64
	perByte   int64
	untilPoll int

	limit        int64
	owed, wanted int64 // the work of the jobs that Affords has refused, and a cap that they would fit in
}

// NewMeter returns a meter for about that many operations on machine words.
func NewMeter(ctx context.Context, limit int64) *Meter {
	limit = min(limit, 1<<62)
	return &Meter{ctx: ctx, limit: limit, left: limit, perByte: min(limit/10_000_000, 1000)}
}

// Earn allows more work for these bytes of certificate, so that a long proof is
// not stopped for being long.
func (m *Meter) Earn(bytes int) { m.left += m.perByte * int64(bytes) }

// Context is for work on other goroutines, which cannot use the meter.
func (m *Meter) Context() context.Context { return m.ctx }

// Left returns the work that is still allowed.
func (m *Meter) Left() int64 { return m.left }

// Charge notes work. If the work has run out or the context has ended, it does not
// return: it unwinds to CatchStop, so no rule can drop a stop or take it for a verdict.
func (m *Meter) Charge(steps int) {
	m.left -= int64(steps)
	m.untilPoll -= steps
	if m.left < 0 || m.untilPoll < 0 {
		m.poll()
	}
}

// A stop is the panic with which a meter ends a check.
type stop struct{ cause error }

func (m *Meter) poll() {
	if m.left < 0 {
		panic(stop{ErrTooMuchWork})
	}
	m.stopAt(m.Admit(0))
	m.untilPoll = 1 << 16
}

// Reserve stops the check, as Charge does, if the context has ended or that many more bytes
// do not fit under the cap.
// Memory that grows little by little is noticed as work is charged. A rule calls this
// before it takes much at once. The heap is measured, so there is nothing to give back.
func (m *Meter) Reserve(bytes int64) {
	if bytes > 1<<20 { // looking costs more than a small allocation
		m.stopAt(m.Admit(bytes))
	}
	m.stopAt(m.ctx.Err())
}

func (m *Meter) stopAt(cause error) {
	if cause != nil {
		panic(stop{cause})
	}
}

// Admit is Reserve for a caller that is no rule, and returns the cause of the stop.
func (m *Meter) Admit(bytes int64) error {
	if !m.Memory.Admits(bytes) {
		return memory.ErrTooMuch
	}
	return m.ctx.Err()
}

// CatchStop makes a stop the function's error. Each way into the rules defers it.
func CatchStop(err *error) {
	switch caught := recover().(type) {
	case nil:
	case stop:
		*err = caught.cause
	default:
		panic(caught)
	}
}
