package ordering

import (
	"context"
	"math/rand/v2"

	"github.com/satcert/satcert/proofs/cnf"
)

// Sequence returns the variables that have neighbours, in the order of one elimination,
// and the steps that it took. The seed 0 has no handicaps.
func (g *Graph) Sequence(ctx context.Context, steps int64, seed uint64) (order []cnf.Variable, spent int64) {
	e := g.try(ctx, rand.New(rand.NewPCG(seed, 1)), seed != 0, steps)
	for _, left := range e.queue.entries {
		e.order = append(e.order, left.vertex)
	}
	for _, v := range e.order {
		if int(v) < len(g.representatives) {
			order = append(order, cnf.Variable(v))
		}
	}
	return order, e.steps
}
