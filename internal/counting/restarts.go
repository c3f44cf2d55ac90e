package counting

import (
	"errors"
	"math/big"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/cnf"
)

// A tuning holds the amounts that trade one kind of work for another, in steps.
type tuning struct {
	// The first walk may take firstWalk, and firstWalkPerLiteral for each literal.
	firstWalk, firstWalkPerLiteral int64
	// simplifying is what each thorough simplification may take, and more for each literal.
	simplifying int64
	// firstReview is when the second walk's order is first held against others.
	firstReview int64
	// fewestVariables is the size below which splitting is cheaper than a class's witness.
	fewestVariables int
	// A part is searched for firstLookPerLiteral times its size before tables are weighed,
	// and until those would cost only tablesPerSearch times what it has.
	firstLookPerLiteral, tablesPerSearch int64
	// freePlanning is what tables may be planned for beyond the steps of the search.
	freePlanning int64
}

var defaultTuning = tuning{
	firstWalk: 6e6, firstWalkPerLiteral: 30, simplifying: 24e6, firstReview: 1e9, fewestVariables: 16,
	firstLookPerLiteral: 2000, tablesPerSearch: 128, freePlanning: 1e6,
}

func (c *counter) effortBySize() int64 {
	return c.options.tuning.firstWalkPerLiteral * int64(c.formula.Size())
}

func (c *counter) firstEffort() int64 { return c.options.tuning.firstWalk + c.effortBySize() }

func (c *counter) thoroughEffort() int64 { return c.options.tuning.simplifying + 4*c.effortBySize() }

// countWithRestarts returns the count, or the best lower bound of any walk and what stopped the last.
func (c *counter) countWithRestarts() (*big.Int, error) {
	last := c.walkInStages()
	return c.proved, last.shortfall()
}

// walkInStages spends little on preparation at first, as most formulas need
// none. If the count is slow it simplifies the formula and starts again. From then
// on it spends a share of its work on seeking a better order, and starts again only
// for one that promises much, or for tables. So what is thrown away is a bounded share too.
func (c *counter) walkInStages() (last *walk) {
	const leastGain = 8
	effort := c.firstEffort()
	c.simplify(quickSteps, effort)
	w := c.newWalk()
	order := w.graph().Find(c.ctx, 4*effort, 1, 0)
	if w.run(order, c.spent()+effort) || !w.giveWay() {
		return w
	}
	c.simplifyThoroughly(c.thoroughEffort())
	if c.options.Tables != nil {
		c.plans = map[cnf.Variable]*candidate{}
	}
	w = c.newWalk()
	graph := w.graph()
	order = graph.Find(c.ctx, 64*effort, 1, 0)
	review := c.spent() + c.options.tuning.firstReview
	for isDone := w.run(order, review); !isDone; {
		if !w.wantsTables {
			rival := graph.Find(c.ctx, c.spent()/16, 1<<10, uint64(review))
			review = 3 * c.spent()
			if !rival.IsCheaperThan(order, leastGain) {
				isDone = w.resume(review)
				continue
			}
			order = rival
		}
		if !w.giveWay() {
			break
		}
		w = c.newWalk()
		isDone = w.run(order, review)
	}
	return w
}

// errRestart stops a walk that gives way to another.
var errRestart = errors.New("the walk starts again")

// giveWay closes a walk that has paused as a stop would, so that its lower bound stays
// proved. It restarts and reports true, unless that has answered the question.
func (w *walk) giveWay() bool {
	w.stop = errRestart
	w.resume(0)
	if limit := w.options.UpTo; w.isExact || limit != 0 && w.proved.Cmp(new(big.Int).SetUint64(limit)) >= 0 {
		w.stop = stream.ErrLimit
		return false
	}
	w.writer.flag("restart")
	w.oracle.ReturnToRoot()
	return true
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
