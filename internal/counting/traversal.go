package counting

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/internal/solving/preprocessing"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A traversal goes once through the graph, depth first, on a stack of its own.
//
// It takes a node apart only while the oracle holds a model of it, so every part has
// a model, as the verifier requires. The first branch of each split is the model's.
type traversal struct {
	*counter
	*finder
	chooser  *chooser
	canSplit []bool // by variable
	cache    cache
	path     []*level // path[0] is the root; levels past the depth keep their memory
	depth    int
	reused   []certificate.PartID
	fresh    []cnf.Variable
	purity
	closed   closedForms
	isChosen []bool // by literal; all false between extensions
	isExact  bool

	begun       int64 // the steps spent before this traversal
	candidate   *candidate
	wantsTables bool // it has paused for a new plan

	// stop is why what is open is being closed, uncounted.
	stop error
}

// A level is a part that is being split, and the node of its current branch.
type level struct {
	part    *part
	id      certificate.PartID
	scope   int64
	base    int // the oracle's level before the split
	literal cnf.Literal
	first   *big.Int // the count of the first branch, or nil during it

	pieces
	next    int // the first of the parts that is not yet begun
	free    int
	factors []*big.Int
	bound   bound
}

func (c *counter) newTraversal() *traversal {
	variables, values := c.formula.Variables(), c.oracle.Values()
	return &traversal{
		counter: c, finder: newFinder(newLayout(variables, c.oracle.Members(), values), values, c.variablesThat(preprocessing.Role.IsShown)),
		canSplit: c.variablesThat(preprocessing.Role.CanSplit),
		cache:    newCache(variables, c.options),
		isChosen: make([]bool, 2*variables+2), isExact: true, begun: c.spent(),
	}
}

// run reports whether it has closed the root. Otherwise it has paused at that many steps in all.
func (t *traversal) run(order ordering.Order, pause int64) bool {
	t.chooser = newChooser(t.finder, t.canSplit, order, t.oracle.Blame())
	t.path = []*level{{part: &t.whole, bound: bound{scale: 1}}}
	t.takeApart(t.path[0])
	t.putTablesLast(t.path[0].parts)
	return t.resume(pause)
}

// resume goes on with a run that has paused. It pauses only before a part's line,
// when the verifier cannot have closed the root.
func (t *traversal) resume(pause int64) bool {
	for {
		here := t.path[t.depth]
		if here.next == len(here.parts) {
			if t.closeNode(here) {
				return true
			}
			continue
		}
		if t.stop == nil && t.planFor(&here.parts[here.next]) == nil {
			t.wantsTables = t.prefersTables()
			// A try of the classes says nothing about the order, so it brings no pause nearer.
			if t.wantsTables || t.spent()-t.closed.wasted >= pause {
				return false
			}
		}
		here.next++
		t.begin(&here.parts[here.next-1])
	}
}

// shortfall says why the count is only a lower bound, or is nil if it is exact.
func (t *traversal) shortfall() error {
	if t.isExact {
		return nil
	}
	return t.stop
}

// takeApart writes the line of a node that has a model.
func (t *traversal) takeApart(here *level) {
	t.writer.forces(t.oracle.Forced())
	t.assignPure(here.part)
	t.charge(t.group(here.part))
	here.next, here.free, here.factors = 0, t.finder.free, here.factors[:0]
	here.bound.start(here.free)
	t.reused, t.fresh = t.reused[:0], t.fresh[:0]
	for _, first := range t.leaders {
		if id, models := t.cache.find(t.groups[first].key); id != 0 {
			t.reused = append(t.reused, id)
			t.addFactor(here, models)
		} else {
			t.fresh = append(t.fresh, first)
		}
	}
	// Small parts go first, so that a stop or a restart finds them done.
	slices.SortFunc(t.fresh, func(a, b cnf.Variable) int {
		return cmp.Or(cmp.Compare(t.groups[a].variables, t.groups[b].variables), cmp.Compare(a, b))
	})
	t.list(t.fresh, &here.pieces)
	number(t.writer, "parts", len(t.leaders))
	if len(t.reused) > 0 {
		list(t.writer, "reuse", t.reused)
	}
	t.writer.EndLine()
}

// charge counts work, and notes a stop from outside or a failure to write.
func (t *traversal) charge(steps int) {
	t.stop = cmp.Or(t.stop, t.oracle.Charge(steps+50), t.writer.Err)
}

// begin settles a part at once if it can, and otherwise opens its first branch.
func (t *traversal) begin(p *part) {
	if t.stop == nil && t.path[t.depth].bound.reaches(t.options.UpTo) {
		t.stop = stream.ErrLimit
	}
	if c := t.planFor(p); c != nil && t.stop == nil {
		if models := t.countByTables(c); models != nil {
			t.addFactor(t.path[0], models)
			return
		}
	}
	t.makeRoom()
	number(t.writer, "part", p.variables[0])
	if t.stop != nil {
		t.isExact = t.isExact && !t.hasShown(p)
		models := t.extend(p)
		t.writer.EndLine()
		t.addFactor(t.path[t.depth], models)
		return
	}
	id := t.cache.reserve()
	var models *big.Int
	if t.hasShown(p) {
		models = t.closedForm(p)
	} else {
		models = t.extend(p)
	}
	if models != nil {
		t.writer.endPart(id)
		t.settle(id, p, models)
		return
	}
	if t.depth == 0 {
		t.consider(p)
	}
	variable := t.choose(p)
	if t.depth++; t.depth == len(t.path) {
		t.path = append(t.path, &level{})
	}
	here := t.path[t.depth]
	here.part, here.id, here.first, here.literal = p, id, nil, t.oracle.InModel(variable)
	here.scope, here.bound = t.oracle.Enter(p.variables), t.path[t.depth-1].bound.below()
	number(t.writer, "split", here.literal)
	t.writer.endPart(id)
	t.splits++
	here.base = t.oracle.Level()
	t.oracle.Agree(here.literal)
	t.takeApart(here)
}

// closeNode goes on from a node whose parts are settled. It reports whether that is the root.
func (t *traversal) closeNode(here *level) (isRoot bool) {
	models := new(big.Int).Lsh(product(here.factors), uint(here.free))
	if t.depth == 0 {
		if models.Cmp(t.proved) > 0 {
			t.proved = models
		}
		return true
	}
	t.oracle.Backtrack(here.base)
	if here.first != nil {
		models.Add(models, here.first)
	} else if here.first = models; t.openSecond(here) {
		return false
	}
	t.depth--
	t.settle(here.id, here.part, models)
	return false
}

// openSecond reports whether the second branch has been taken apart. Otherwise it is
// closed already, and adds no models.
func (t *traversal) openSecond(here *level) bool {
	if here.bound.pass(); t.stop == nil && here.bound.reaches(t.options.UpTo) {
		t.stop = stream.ErrLimit
	}
	var conflict cnf.ClauseID
	if t.stop == nil {
		t.oracle.Tidy()
		t.oracle.Return(here.scope)
		conflict, t.stop = t.oracle.Oppose(-here.literal, here.part.variables)
	}
	switch {
	case t.stop != nil:
		t.isExact = false
		t.writer.flag("skip")
	case conflict != 0:
		t.writeConflict(conflict)
	default:
		t.takeApart(here)
		return true
	}
	t.oracle.Backtrack(here.base)
	return false
}

func (t *traversal) settle(id certificate.PartID, p *part, models *big.Int) {
	t.cache.store(id, p, models)
	t.addFactor(t.path[t.depth], models)
}

func (t *traversal) makeRoom() {
	if evicted := t.cache.makeRoom(); evicted != nil {
		list(t.writer, "evict", evicted)
		t.writer.EndLine()
	}
}

func (t *traversal) addFactor(here *level, models *big.Int) {
	here.factors = append(here.factors, models)
	here.bound.multiply(models)
}

var one = big.NewInt(1)

// product multiplies by halves. The result may be one of the factors.
func product(factors []*big.Int) *big.Int {
	switch len(factors) {
	case 0:
		return one
	case 1:
		return factors[0]
	}
	return new(big.Int).Mul(product(factors[:len(factors)/2]), product(factors[len(factors)/2:]))
}
