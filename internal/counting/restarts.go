package counting

import (
	"math/big"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/proofs/cnf"
)

// A tuning holds the amounts that trade work and memory. All work is in steps.
type tuning struct {
	// The first walk may take firstWalk, and firstWalkPerLiteral for each literal.
	firstWalk, firstWalkPerLiteral int64
	// firstReview is when the second walk's order is first held against others.
	firstReview int64
	cacheBytes  int64
	// fewestVariables is the size below which splitting is cheaper than a class's witness.
	fewestVariables int
}

var defaultTuning = tuning{firstWalk: 6e6, firstWalkPerLiteral: 30, firstReview: 1e9, cacheBytes: 1 << 30, fewestVariables: 16}

// countWithRestarts spends little on preparation at first, as most formulas need
// none. If the count is slow it simplifies the formula and starts again. From then
// on it spends a share of its work on seeking a better order, and starts again only
// for one that promises much. So what is thrown away is a bounded share too.
func (c *counter) countWithRestarts() (*big.Int, error) {
	const leastGain = 8
	t := c.options.tuning
	effort := t.firstWalk + t.firstWalkPerLiteral*int64(c.formula.Size())
	c.simplify(quickSteps, effort)
	w := c.newWalk()
	order := w.graph().Find(c.ctx, 16*effort, 1, 0)
	models := w.run(order, c.spent()+effort)
	if models != nil {
		return models, w.shortfall()
	}
	c.restart()
	c.simplify(thoroughSteps, 4*effort)
	w = c.newWalk()
	graph := w.graph()
	order = graph.Find(c.ctx, 64*effort, 1, 0)
	review := c.spent() + t.firstReview
	for models = w.run(order, review); models == nil; {
		rival := graph.Find(c.ctx, c.spent()/16, 1<<10, uint64(review))
		review = 3 * c.spent()
		if !rival.IsCheaperThan(order, leastGain) {
			models = w.resume(review)
			continue
		}
		c.restart()
		w, order = c.newWalk(), rival
		models = w.run(order, review)
	}
	return models, w.shortfall()
}

func (c *counter) restart() {
	c.writer.flag("restart")
	c.oracle.ReturnToRoot()
}

// graph returns the primal graph of what the root leaves. The walk must not have begun.
func (w *walk) graph() *ordering.Graph {
	graph := ordering.NewGraph(w.representatives())
	var variables []cnf.Variable
	for clause := range w.clausesOf(&w.whole) {
		variables = variables[:0]
		for _, l := range clause {
			variables = append(variables, l.Variable())
		}
		graph.Join(variables)
	}
	return graph
}
