package proofs

import (
	"context"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
	"github.com/satcert/satcert/proofs/internal/refutations"
)

// A RefutationChecker checks the lines of a refutation as they are made, by the
// rules of Verify and with no limit on work. It spares them the way through JSON.
type RefutationChecker struct {
	pass    *pass
	refuter *refutations.Refuter
}

// NewRefutationChecker returns a checker that is before the first line.
func NewRefutationChecker(ctx context.Context, formula *cnf.Formula) (*RefutationChecker, error) {
	p := inMemory(ctx, formula)
	if err := isAbout(formula, certificate.NewHeader(certificate.KindRefutation, formula), certificate.KindRefutation); err != nil {
		return nil, p.judge(0, err)
	}
	// Its one pass over the formula is free, so it cannot be stopped.
	refuter, err := refutations.Refutation(base.NewView(formula, p.meter), nil, base.Options{})
	return &RefutationChecker{p, refuter}, err
}

// Check returns a *Rejection unless the line holds. A rejected line adds and deletes
// nothing, so another may be tried in its place. If the context has ended, the
// error may wrap ErrUnfinished.
func (c *RefutationChecker) Check(line *certificate.RefutationLine) error {
	return c.pass.judge(checkLine(c.refuter, line))
}

// Refuted reports whether the lines so far prove that the formula has no model.
func (c *RefutationChecker) Refuted() bool { return c.refuter.Ended() }
