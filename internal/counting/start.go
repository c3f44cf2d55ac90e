package counting

import (
	"context"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// start is the oracle's Start, except that a member of a class is not left without an
// answer when the context ends. The class gives a model, from which the traversal proves a
// lower bound. If it has none, the oracle gets about half a second to show that.
func (c *counter) start() (conflict cnf.ClauseID, stop error) {
	conflict, stop = c.oracle.Start()
	if stop == nil || c.ctx.Err() == nil {
		return conflict, stop
	}
	model, isMember, err := engine.ModelInClass(c.ctx, c.formula)
	if err != nil {
		return 0, err
	}
	if !isMember {
		return 0, stop
	}
	c.oracle.Suggest(model)
	c.oracle.Work = budget.New(context.WithoutCancel(c.ctx), engine.DefaultBudget/8)
	conflict, err = c.oracle.Start()
	c.oracle.Work = c.work
	if err != nil {
		return 0, stop
	}
	return conflict, nil
}
