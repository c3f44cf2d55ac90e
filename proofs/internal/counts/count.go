// Package counts checks counts by parts, and what is read off their graphs: weights,
// each variable's models, samples and listings.
package counts

import (
	"errors"
	"math/big"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A counter checks a count by parts, line by line.
//
// Each count that it derives is a lower bound, whatever the lemmas say: parts share
// no variable, branches differ in a shown one, and the leaves satisfy every clause.
// A part whose count is 0 is rejected. So once the root is closed, every part has a
// model, and the assignment at each part extends to a model of the whole formula,
// whatever model of the part is chosen. A literal that the formula forces in a part is
// then forced by that part alone. No model is lost, and every count is exact.
type counter struct {
	meter   *base.Meter
	known   *base.Database
	members *members
	isShown []bool

	values base.Assignment
	trail  []cnf.Literal
	finder *partFinder // nil until the root is taken apart
	path   []level     // path[0] is the root, which is no part
	cache  partCache

	isExact bool
	closed  bool // the root has its count
	result  certificate.CountResult
	graph   *graphRecorder // nil unless the graph is asked for
}

// A level is a part that is being split, and the node of its current branch.
type level struct {
	part    *part
	id      certificate.PartID
	literal cnf.Literal // true in the current branch
	first   *big.Int    // the count of the first branch, or nil during it
	start   int         // the length of the trail before the split

	isApart   bool // the node's line has come
	remains        // what the node fell into
	unsettled int
	factors   []*big.Int // the counts of the settled parts
}

func newCounter(v *base.View, projection []cnf.Variable, graphLevels int) (*counter, error) {
	isShown, err := v.Shown(projection)
	if err != nil {
		return nil, err
	}
	c := &counter{meter: v.Meter, known: base.NewDatabase(v), isShown: isShown, values: base.NewAssignment(v.Formula)}
	c.members = &members{known: c.known, kept: map[cnf.ClauseID]bool{}, dropped: make([]bool, v.Formula.Clauses()+1)}
	if graphLevels > 0 {
		c.graph = &graphRecorder{meter: v.Meter, levels: graphLevels, isShown: isShown}
	}
	c.restart()
	return c, nil
}

// restart returns to the state before the root's line. Only the lemmas and the
// members stay, and those hold whatever became of the graph.
func (c *counter) restart() {
	c.undo(0)
	c.finder, c.path, c.cache = nil, []level{{}}, partCache{meter: c.meter}
	c.isExact, c.closed = true, false
	c.result = certificate.CountResult{Models: new(big.Int)}
	c.graph.restart()
}

// Line checks one line. A line of a count has no steps, so the step is always 0.
func (c *counter) Line(line *certificate.CountLine) (step int, err error) {
	c.meter.Charge(16)
	isLemma := line.Lemma != nil || line.ID != 0
	isDrop := line.Drop != 0
	isNode := line.Force != nil || line.Conflict != 0 || line.Parts != nil || line.Reuse != nil
	isPart := line.Part != 0 || line.Split != 0 || line.Extension != nil || line.Class != "" || line.Witness != nil || line.As != 0
	isEnd := line.End != "" || line.Models != ""
	groups := base.CountSet(isLemma, isDrop, isNode, isPart, isEnd, line.Forget != nil, line.Keep != nil, line.Evict != nil, line.Skip, line.Restart)
	switch {
	case groups != 1 || (line.Hints != nil) != (isLemma || isDrop) || isLemma && line.Lemma == nil:
		err = errors.New("a line has the fields of exactly one kind of line")
	case line.Weight != "" || line.Each != nil:
		err = errors.New("weight and each go only in the end line of a complete count whose header asks for them")
	case isEnd:
		err = c.end(line)
	case c.closed:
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
	default:
		err = c.members.keep(line.Keep)
	}
	return 0, err
}

// graphAfter checks a line. If that closes the root of an exact count, it returns the
// graph, which then has every model.
func (c *counter) graphAfter(line *certificate.CountLine) (*certificate.Graph, error) {
	wasClosed := c.closed
	if _, err := c.Line(line); err != nil || wasClosed || !c.closed || !c.isExact {
		return nil, err
	}
	return c.graph.finished(), nil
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
		models := c.product(c.current().factors)
		if err := c.closeNode(new(big.Int).Lsh(models, uint(len(c.current().free)))); err != nil {
			return err
		}
	}
	return nil
}

// closeNode moves on to the second branch, or else settles the part that was split.
func (c *counter) closeNode(models *big.Int) error {
	c.meter.Charge(len(models.Bits()))
	c.graph.closeNode(models)
	here := c.current()
	c.undo(here.start)
	here.isApart = false
	if len(c.path) == 1 {
		c.closed, c.result.Models = true, models
		return nil
	}
	if here.first == nil {
		here.first, here.literal = models, -here.literal
		c.assign(here.literal)
		return nil
	}
	c.path = c.path[:len(c.path)-1]
	return c.settle(here.part, here.id, new(big.Int).Add(here.first, models))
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
