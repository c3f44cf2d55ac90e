package counting

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/internal/counting/shrinking"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A walk goes once through the graph, depth first, on a stack of its own.
//
// It takes a node apart only while the oracle holds a model of it, so every part has
// a model, as the verifier requires. The first branch of each split is the model's.
type walk struct {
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

	begun       int64 // the steps spent before this walk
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

func (c *counter) newWalk() *walk {
	variables, values := c.formula.Variables(), c.oracle.Values()
	return &walk{
		counter: c, finder: newFinder(newLayout(variables, c.oracle.Members(), values), values, c.variablesThat(shrinking.Role.IsShown)),
		canSplit: c.variablesThat(shrinking.Role.CanSplit),
		cache:    newCache(variables, c.options),
		isChosen: make([]bool, 2*variables+2), isExact: true, begun: c.spent(),
	}
}

// run reports whether it has closed the root. Otherwise it has paused at that many steps in all.
func (w *walk) run(order ordering.Order, pause int64) bool {
	w.chooser = newChooser(w.finder, w.canSplit, order, w.oracle.Blame())
	w.path = []*level{{part: &w.whole, bound: bound{scale: 1}}}
	w.takeApart(w.path[0])
	w.putTablesLast(w.path[0].parts)
	return w.resume(pause)
}

// resume goes on with a run that has paused. It pauses only before a part's line,
// when the verifier cannot have closed the root.
func (w *walk) resume(pause int64) bool {
	for {
		here := w.path[w.depth]
		if here.next == len(here.parts) {
			if w.closeNode(here) {
				return true
			}
			continue
		}
		if w.stop == nil && w.planFor(&here.parts[here.next]) == nil {
			w.wantsTables = w.prefersTables()
			// A try of the classes says nothing about the order, so it brings no pause nearer.
			if w.wantsTables || w.spent()-w.closed.wasted >= pause {
				return false
			}
		}
		here.next++
		w.begin(&here.parts[here.next-1])
	}
}

// shortfall says why the count is only a lower bound, or is nil if it is exact.
func (w *walk) shortfall() error {
	if w.isExact {
		return nil
	}
	return w.stop
}

// takeApart writes the line of a node that has a model.
func (w *walk) takeApart(here *level) {
	w.writer.forces(w.oracle.Forced())
	w.assignPure(here.part)
	w.charge(w.group(here.part))
	here.next, here.free, here.factors = 0, w.finder.free, here.factors[:0]
	here.bound.start(here.free)
	w.reused, w.fresh = w.reused[:0], w.fresh[:0]
	for _, first := range w.leaders {
		if id, models := w.cache.find(w.groups[first].key); id != 0 {
			w.reused = append(w.reused, id)
			w.addFactor(here, models)
		} else {
			w.fresh = append(w.fresh, first)
		}
	}
	// Small parts go first, so that a stop or a restart finds them done.
	slices.SortFunc(w.fresh, func(a, b cnf.Variable) int {
		return cmp.Or(cmp.Compare(w.groups[a].variables, w.groups[b].variables), cmp.Compare(a, b))
	})
	w.list(w.fresh, &here.pieces)
	number(w.writer, "parts", len(w.leaders))
	if len(w.reused) > 0 {
		list(w.writer, "reuse", w.reused)
	}
	w.writer.EndLine()
}

// charge counts work, and notes a stop from outside or a failure to write.
func (w *walk) charge(steps int) {
	w.stop = cmp.Or(w.stop, w.oracle.Charge(steps+50), w.writer.Err)
}

// begin settles a part at once if it can, and otherwise opens its first branch.
func (w *walk) begin(p *part) {
	if w.stop == nil && w.path[w.depth].bound.reaches(w.options.UpTo) {
		w.stop = stream.ErrLimit
	}
	if c := w.planFor(p); c != nil && w.stop == nil {
		if models := w.countByTables(c); models != nil {
			w.addFactor(w.path[0], models)
			return
		}
	}
	w.makeRoom()
	number(w.writer, "part", p.variables[0])
	if w.stop != nil {
		w.isExact = w.isExact && !w.hasShown(p)
		models := w.extend(p)
		w.writer.EndLine()
		w.addFactor(w.path[w.depth], models)
		return
	}
	id := w.cache.reserve()
	var models *big.Int
	if w.hasShown(p) {
		models = w.closedForm(p)
	} else {
		models = w.extend(p)
	}
	if models != nil {
		w.writer.endPart(id)
		w.settle(id, p, models)
		return
	}
	if w.depth == 0 {
		w.consider(p)
	}
	variable := w.choose(p)
	if w.depth++; w.depth == len(w.path) {
		w.path = append(w.path, &level{})
	}
	here := w.path[w.depth]
	here.part, here.id, here.first, here.literal = p, id, nil, w.oracle.InModel(variable)
	here.scope, here.bound = w.oracle.Enter(p.variables), w.path[w.depth-1].bound.below()
	number(w.writer, "split", here.literal)
	w.writer.endPart(id)
	w.splits++
	here.base = w.oracle.Level()
	w.oracle.Agree(here.literal)
	w.takeApart(here)
}

// closeNode goes on from a node whose parts are settled. It reports whether that is the root.
func (w *walk) closeNode(here *level) (isRoot bool) {
	models := new(big.Int).Lsh(product(here.factors), uint(here.free))
	if w.depth == 0 {
		if models.Cmp(w.proved) > 0 {
			w.proved = models
		}
		return true
	}
	w.oracle.Backtrack(here.base)
	if here.first != nil {
		models.Add(models, here.first)
	} else if here.first = models; w.openSecond(here) {
		return false
	}
	w.depth--
	w.settle(here.id, here.part, models)
	return false
}

// openSecond reports whether the second branch has been taken apart. Otherwise it is
// closed already, and adds no models.
func (w *walk) openSecond(here *level) bool {
	if here.bound.pass(); w.stop == nil && here.bound.reaches(w.options.UpTo) {
		w.stop = stream.ErrLimit
	}
	var conflict cnf.ClauseID
	if w.stop == nil {
		w.oracle.Tidy()
		w.oracle.Return(here.scope)
		conflict, w.stop = w.oracle.Oppose(-here.literal, here.part.variables)
	}
	switch {
	case w.stop != nil:
		w.isExact = false
		w.writer.flag("skip")
	case conflict != 0:
		w.writeConflict(conflict)
	default:
		w.takeApart(here)
		return true
	}
	w.oracle.Backtrack(here.base)
	return false
}

func (w *walk) settle(id certificate.PartID, p *part, models *big.Int) {
	w.cache.store(id, p, models)
	w.addFactor(w.path[w.depth], models)
}

func (w *walk) makeRoom() {
	if evicted := w.cache.makeRoom(); evicted != nil {
		list(w.writer, "evict", evicted)
		w.writer.EndLine()
	}
}

func (w *walk) addFactor(here *level, models *big.Int) {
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
