// Package counts checks counts by parts, and what is read off their graphs: weights,
// each variable's models, samples and listings.
package counts

import (
	"errors"
	"fmt"
	"math/big"
	"sync"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A counter checks a count by parts, line by line.
//
// A part whose count is 0 is rejected. So once the root is closed, every part has a
// model, and the assignment at each part extends to a model of the whole formula,
// whatever model of the part is chosen. What holds of the formula's models then holds
// of the part's. A variable that the shown ones determine is determined by the part's
// own, so the branches of a split share no model, and each count is a lower bound. A
// literal that the formula forces in a part is forced by that part alone, so no model
// is lost, and each count is exact.
type counter struct {
	meter   *base.Meter
	known   *base.Database
	members *members
	weights *scale // nil if there are none

	isShown      []bool
	isDetermined []bool
	needsShown   bool           // models are read off the graph, so no shown variable may be hidden
	copies       *base.Database // over two copies of the variables; nil until it is needed

	onTables func(certificate.TablesProgress) bool
	turn     *sync.Mutex

	values  base.Assignment
	trail   []cnf.Literal
	autarky base.Assignment // of the node that is being taken apart
	finder  *partFinder     // nil until the root is taken apart
	path    []level         // path[0] is the root, which is no part
	cache   partCache

	isExact bool
	closed  bool // the root has its count
	root    amount
	result  certificate.CountResult
	graph   *graphRecorder // nil unless the graph is asked for
}

// A level is a part that is being split, and the node of its current branch.
type level struct {
	part    *part
	id      certificate.PartID
	literal cnf.Literal // true in the current branch
	first   amount      // of the first branch, or zero during it
	start   int         // the length of the trail before the split

	isApart   bool // the node's line has come
	remains        // what the node fell into
	unsettled int
	factors   []*big.Int // the counts of the settled parts
	weights   []*big.Int // of those, and of the node's literals and free variables
}

// An amount is the number of some models, and their weight if the count has weights.
type amount struct{ models, weight *big.Int }

func (a amount) words() int {
	if a.weight == nil {
		return len(a.models.Bits())
	}
	return len(a.models.Bits()) + len(a.weight.Bits())
}

func newCounter(v *base.View, projection []cnf.Variable, graphLevels int) (*counter, error) {
	isShown, err := v.Shown(projection)
	if err != nil {
		return nil, err
	}
	c := &counter{meter: v.Meter, known: base.NewDatabase(v), isShown: isShown, values: base.NewAssignment(v.Formula)}
	c.members, c.isDetermined, c.result.Models = newMembers(c.known), make([]bool, len(isShown)), new(big.Int)
	if graphLevels > 0 {
		c.graph = &graphRecorder{meter: v.Meter, levels: graphLevels, isShown: isShown}
	}
	c.autarky = base.NewAssignment(v.Formula)
	c.restart()
	return c, nil
}

// restart returns to the state before the root's line. What stays holds whatever became
// of the graph: the lemmas, the members, what is determined, and the bound of a closed root.
func (c *counter) restart() {
	c.undo(0)
	c.finder, c.path, c.cache = nil, []level{{}}, partCache{meter: c.meter}
	c.isExact, c.closed = true, false
	c.result.Splits, c.result.Reuses = 0, 0
	c.graph.restart()
}

// Line checks one line. A line of a count has no steps, so the step is always 0.
func (c *counter) Line(line *certificate.CountLine) (step int, err error) {
	c.meter.Charge(16)
	isLemma := line.Lemma != nil || line.ID != 0
	isDrop := line.Drop != 0
	isDetermined := line.Determined != 0 || line.Show != nil || line.First != nil || line.Second != nil || line.Refutation != nil
	isEliminated := line.Eliminate != 0 || line.Clauses != nil || line.Resolvents != nil
	isNode := line.Force != nil || line.Autarky != nil || line.Conflict != 0 || line.Parts != nil || line.Reuse != nil
	isPart := line.Part != 0 || line.Split != 0 || line.Extension != nil || line.Slices != nil || line.Class != "" || line.Witness != nil || line.As != 0
	isEnd := line.End != "" || line.Models != ""
	groups := base.CountSet(isLemma, isDrop, isDetermined, isEliminated, isNode, isPart, isEnd, line.Forget != nil, line.Keep != nil, line.Evict != nil, line.Skip, line.Restart)
	switch {
	case groups != 1 || (line.Hints != nil) != (isLemma || isDrop) || isLemma && line.Lemma == nil:
		err = errors.New("a line has the fields of exactly one kind of line")
	case line.Weight != "" || line.Each != nil:
		err = errors.New("weight and each go only in the end line of a complete count whose header asks for them")
	case isEnd:
		err = c.end(line)
	case c.closed && (c.isExact || !line.Restart):
		err = errors.New("the graph is already complete")
	case isNode:
		err = c.node(line)
	case isPart:
		err = c.part(line)
	case isLemma:
		err = c.known.Learn(line.ID, line.Lemma, line.Hints)
	case line.Forget != nil:
		err = c.members.forget(line.Forget)
	case line.Evict != nil:
		err = c.cache.evict(line.Evict)
	case line.Skip:
		err = c.skip()
	case line.Restart:
		c.restart()
	case c.finder != nil:
		err = errors.New("the formula may change only before the root's line")
	case isDrop:
		err = c.members.drop(line.Drop, line.Hints)
	case isDetermined:
		err = about("determining", line.Determined, c.determine(line))
	case isEliminated:
		err = about("eliminating", line.Eliminate, c.eliminate(line))
	default:
		err = c.members.keep(line.Keep)
	}
	return 0, err
}

func about(step string, variable cnf.Variable, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s variable %d: %w", step, variable, err)
}

// isCountedBy checks a line, and reports whether it closes the root of an exact count.
// The graph then has every model.
func (c *counter) isCountedBy(line *certificate.CountLine) (bool, error) {
	wasClosed := c.closed
	_, err := c.Line(line)
	return err == nil && !wasClosed && c.closed && c.isExact, err
}

func (c *counter) current() *level { return &c.path[len(c.path)-1] }

func (c *counter) assign(l cnf.Literal) {
	c.values.Set(l)
	c.trail = append(c.trail, l)
}

func (c *counter) undo(length int) {
	for _, l := range c.trail[length:] {
		c.values.Unset(l)
	}
	c.trail = c.trail[:length]
}

// closeNodes closes each node whose parts are all settled, from the deepest up.
func (c *counter) closeNodes() error {
	for !c.closed && c.current().isApart && c.current().unsettled == 0 {
		here := c.current()
		node := amount{models: new(big.Int).Lsh(c.product(here.factors), uint(len(here.free)))}
		if c.weights != nil {
			node.weight = c.product(here.weights)
		}
		if err := c.closeNode(node); err != nil {
			return err
		}
	}
	return nil
}

// closeNode moves on to the second branch, or else settles the part that was split.
func (c *counter) closeNode(node amount) error {
	c.meter.Charge(node.words())
	c.graph.closeNode(node.models)
	here := c.current()
	c.undo(here.start)
	here.isApart = false
	if len(c.path) == 1 {
		c.meter.Settle()
		c.closed, c.root = true, node
		if node.models.Cmp(c.result.Models) > 0 {
			c.result.Models = node.models
		}
		return nil
	}
	if here.first.models == nil {
		here.first, here.literal = node, -here.literal
		c.assign(here.literal)
		return nil
	}
	c.path = c.path[:len(c.path)-1]
	sum := amount{models: new(big.Int).Add(here.first.models, node.models)}
	if c.weights != nil {
		sum.weight = new(big.Int).Add(here.first.weight, node.weight)
	}
	return c.settle(here.part, here.id, sum)
}

// product multiplies by halves, so that many factors do not take quadratic time.
func (c *counter) product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return big.NewInt(1)
	case 1:
		return factors[0]
	}
	left, right := c.product(factors[:len(factors)/2]), c.product(factors[len(factors)/2:])
	c.meter.Charge(len(left.Bits()) * len(right.Bits()))
	return new(big.Int).Mul(left, right)
}

func (c *counter) end(line *certificate.CountLine) error {
	if err := base.IsEnding(line.End); err != nil {
		return err
	}
	if !c.closed {
		return errors.New("the end line comes before the root is closed")
	}
	if line.End == certificate.EndComplete && !c.isExact {
		return errors.New("the end line says complete, but some models were left uncounted")
	}
	if err := base.IsCount(line.Models, c.result.Models); err != nil {
		return err
	}
	c.result.End = line.End
	return nil
}

// Ended reports whether the end line has been checked.
func (c *counter) Ended() bool { return c.result.End != "" }

// Result returns what the lines so far have established, as a *certificate.CountResult.
func (c *counter) Result() certificate.Result {
	result := c.result
	if c.closed {
		result.Graph = c.graph.finished()
	}
	return &result
}
