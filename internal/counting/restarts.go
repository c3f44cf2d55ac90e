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
	// The first traversal may take firstTraversal, and firstTraversalPerLiteral for each literal.
	firstTraversal, firstTraversalPerLiteral int64
	// simplifying is what each thorough simplification may take, and more for each literal.
	simplifying int64
	// firstReview is when the second traversal's order is first held against others.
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
	firstTraversal: 6e6, firstTraversalPerLiteral: 30, simplifying: 24e6, firstReview: 1e9, fewestVariables: 16,
	firstLookPerLiteral: 2000, tablesPerSearch: 128, freePlanning: 1e6,
}

func (c *counter) effortBySize() int64 {
	return c.options.tuning.firstTraversalPerLiteral * int64(c.formula.Size())
}

func (c *counter) firstEffort() int64 { return c.options.tuning.firstTraversal + c.effortBySize() }

func (c *counter) thoroughEffort() int64 { return c.options.tuning.simplifying + 4*c.effortBySize() }

// countWithRestarts returns the count, or the best lower bound of any traversal and what stopped the last.
func (c *counter) countWithRestarts() (*big.Int, error) {
	last := c.traverseInStages()
	return c.proved, last.shortfall()
}

// traverseInStages spends little on preparation at first, as most formulas need
// none. If the count is slow it simplifies the formula and starts again. From then
// on it spends a share of its work on seeking a better order, and starts again only
// for one that promises much, or for tables. So what is thrown away is a bounded share too.
func (c *counter) traverseInStages() (last *traversal) {
	const leastGain = 8
	effort := c.firstEffort()
	c.simplify(quickSteps, effort)
	t := c.newTraversal()
	firstGraph := t.graph()
	order := firstGraph.Find(c.ctx, 4*effort, 1, 0)
	if t.run(order, c.spent()+effort) || !t.giveWay() {
		return t
	}
	c.simplifyThoroughly(c.thoroughEffort())
	if c.options.Tables != nil {
		c.plans = map[cnf.Variable]*candidate{}
	}
	t = c.newTraversal()
	graph := t.graph()
	if order.IsCutShort || !graph.Equal(firstGraph) {
		order = graph.Find(c.ctx, 64*effort, 1, 0)
	}
	review := c.spent() + c.options.tuning.firstReview
	for isDone := t.run(order, review); !isDone; {
		if !t.wantsTables {
			rival := graph.Find(c.ctx, c.spent()/16, 1<<10, uint64(review))
			review = 3 * c.spent()
			if !rival.IsCheaperThan(order, leastGain) {
				isDone = t.resume(review)
				continue
			}
			order = rival
		}
		if !t.giveWay() {
			break
		}
		t = c.newTraversal()
		isDone = t.run(order, review)
	}
	return t
}

// errRestart stops a traversal that gives way to another.
var errRestart = errors.New("the traversal starts again")

// giveWay closes a traversal that has paused as a stop would, so that its lower bound stays
// proved. It restarts and reports true, unless that has answered the question.
func (t *traversal) giveWay() bool {
	t.stop = errRestart
	t.resume(0)
	if limit := t.options.UpTo; t.isExact || limit != 0 && t.proved.Cmp(new(big.Int).SetUint64(limit)) >= 0 {
		t.stop = stream.ErrLimit
		return false
	}
	t.writer.flag("restart")
	t.oracle.ReturnToRoot()
	return true
}

// graph returns the primal graph of what the root leaves. The traversal must not have begun.
func (t *traversal) graph() *ordering.Graph {
	graph := ordering.NewGraph(t.representatives())
	var variables []cnf.Variable
	for clause := range t.clausesOf(&t.whole) {
		variables = variables[:0]
		for _, l := range clause {
			variables = append(variables, l.Variable())
		}
		graph.Join(variables)
	}
	return graph
}
