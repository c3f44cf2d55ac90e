package proofs

import (
	"context"
	"math"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/check"
)

// A RefutationChecker checks the lines of a refutation as they are made, by the
// rules of Verify and with no limit on work. It spares them the way through JSON.
type RefutationChecker struct {
	ctx     context.Context
	refuter *check.Refuter
}

// NewRefutationChecker returns a checker that is before the first line.
func NewRefutationChecker(ctx context.Context, formula *cnf.Formula) (*RefutationChecker, error) {
	refuter, err := check.NewRefuter(formula, check.NewMeter(ctx, math.MaxInt64))
	if err != nil {
		return nil, judge(ctx, err, 0, 0)
	}
	return &RefutationChecker{ctx, refuter}, nil
}

// Check returns a *Rejection unless the line holds. A rejected line adds and deletes
// nothing, so another may be tried in its place. If the context has ended, the
// error may wrap ErrUnfinished.
func (c *RefutationChecker) Check(line *certificate.RefutationLine) error {
	step, err := c.refuter.Line(line)
	return judge(c.ctx, err, 0, step)
}

// Refuted reports whether the lines so far prove that the formula has no model.
func (c *RefutationChecker) Refuted() bool { return c.refuter.Ended() }
