package lint

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/repair"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A walk goes from model to model, and notes what each one shows.
type walk struct {
	*repair.Model
	flips [][]cnf.Variable

	// hasBeen is by the literal's index.
	hasBeen []bool
	// parents and children are of the optional features. isOptional says that a model has the parent alone.
	parents    []cnf.Variable
	children   [][]cnf.Variable
	isOptional []bool
	// Two variables are in one class while no model has told them apart. A class may have a leader.
	classes   []int
	lastClass int
	leaders   map[int]cnf.Variable
}

func newWalk(formula *cnf.Formula, flips [][]cnf.Variable, optional []certificate.Child) *walk {
	size := formula.Variables() + 1
	w := &walk{
		Model: repair.New(formula, flips[0]), hasBeen: make([]bool, 2*size), classes: make([]int, size), leaders: map[int]cnf.Variable{},
		parents: make([]cnf.Variable, size), children: make([][]cnf.Variable, size), isOptional: make([]bool, size),
	}
	for _, child := range optional {
		w.parents[child.Feature], w.children[child.Parent] = child.Parent, append(w.children[child.Parent], child.Feature)
	}
	w.record(flips[0])
	for variable := cnf.Variable(1); int(variable) < size; variable++ {
		w.note(variable)
	}
	for _, next := range flips[1:] {
		w.FlipAll(next)
		w.record(next)
	}
	return w
}

// record notes the model that these flips have led to. It splits each class into the variables that it flips and the others.
func (w *walk) record(flips []cnf.Variable) {
	w.flips = append(w.flips, flips)
	parted := map[int]int{}
	for _, variable := range flips {
		w.note(variable)
		old := w.classes[variable]
		if parted[old] == 0 {
			w.lastClass++
			parted[old] = w.lastClass
		}
		w.classes[variable] = parted[old]
		if w.leaders[old] == variable {
			delete(w.leaders, old)
			w.leaders[parted[old]] = variable
		}
	}
}

func (w *walk) note(variable cnf.Variable) {
	w.hasBeen[w.TrueLiteral(variable).Index()] = true
	if !w.has(variable) {
		w.isOptional[variable] = w.isOptional[variable] || w.has(w.parents[variable])
		return
	}
	w.children[variable] = slices.DeleteFunc(w.children[variable], func(child cnf.Variable) bool {
		w.isOptional[child] = w.isOptional[child] || !w.has(child)
		return w.isOptional[child]
	})
}

func (w *walk) has(variable cnf.Variable) bool { return w.IsTrue(variable.Literal(true)) }

func (w *walk) hasHad(variable cnf.Variable, value bool) bool {
	return w.hasBeen[variable.Literal(value).Index()]
}

// A comparer asks whether one feature implies another.
type comparer struct {
	*finder
	walk   *walk
	solver search.Recorded
	// stop ends the asking. What is left is then undecided.
	stop error
}

// compareFeatures finds the false-optional and the equivalent features, and lists all that are undecided.
func (f *finder) compareFeatures(w *walk) error {
	c := &comparer{finder: f, walk: w, solver: search.NewRecorded(f.formula, f.log, f.work), stop: f.work.Spend(1)}
	if f.options.wants(FalseOptional) {
		f.found.Undecided.FalseOptional = nil
		for index, child := range f.found.Scope.Optional {
			f.progress(FalseOptional, index, len(f.found.Scope.Optional))
			c.testOptional(child)
		}
	}
	if f.options.wants(Equivalent) {
		c.findEquivalent()
	}
	return c.stop
}

// implies returns the lemma that a implies b. If it does not, the walk moves to a model
// that shows it, and the lemma is 0. It is 0 after a stop too.
func (c *comparer) implies(a, b cnf.Variable) cnf.ClauseID {
	if c.stop != nil {
		return 0
	}
	apart := []cnf.Literal{a.Literal(true), b.Literal(false)}
	answer := c.walk.Ask(repair.Question{Literals: apart, Allowance: allowance(c.formula)}, c.log)
	c.stop = c.work.Spend(int64(answer.Steps))
	if answer.Lemma != 0 {
		return answer.Lemma
	}
	if !answer.Found {
		answer.Flips, answer.Found, c.stop = searchNear(c.walk.Model, c.formula.Variables(), c.solver.Solver, apart)
	}
	if answer.Found {
		c.walk.record(answer.Flips)
	} else if c.stop == nil {
		return c.solver.FailedInLog()
	}
	return 0
}

func (c *comparer) testOptional(child certificate.Child) {
	if c.isDead(child.Parent) {
		c.kept = append(c.kept, c.units[child.Parent.Literal(false)])
		return
	}
	if c.walk.isOptional[child.Feature] {
		return
	}
	if lemma := c.implies(child.Parent, child.Feature); lemma != 0 && c.walk.hasHad(child.Parent, true) {
		var reason certificate.Reason
		if reason, c.stop = c.explain(c.log.RestsOn(lemma), c.work, c.walk.requirement(child.Feature)); c.stop == nil {
			c.found.FalseOptional = append(c.found.FalseOptional, c.featureFinding(child.Feature, reason))
			return
		}
	}
	if !c.walk.isOptional[child.Feature] {
		c.found.Undecided.FalseOptional = append(c.found.Undecided.FalseOptional, child.Feature)
	}
}

// requirement is the clause that makes a child false-optional.
func (w *walk) requirement(child cnf.Variable) []cnf.Literal {
	return []cnf.Literal{w.parents[child].Literal(false), child.Literal(true)}
}

func (c *comparer) findEquivalent() {
	c.found.Undecided.Equivalent = nil
	var leaders []cnf.Variable
	followers := map[cnf.Variable][]cnf.Variable{}
	for index, feature := range c.found.Scope.Features {
		if c.isDead(feature) || c.isCore(feature) {
			c.kept = append(c.kept, c.units[feature.Literal(c.isCore(feature))])
			continue
		}
		c.progress(Equivalent, index, len(c.found.Scope.Features))
		switch leader := c.leaderOf(feature); leader {
		case 0:
			c.found.Undecided.Equivalent = append(c.found.Undecided.Equivalent, feature)
		case feature:
			leaders = append(leaders, feature)
		default:
			followers[leader] = append(followers[leader], feature)
		}
	}
	for _, leader := range leaders {
		if followers[leader] != nil {
			c.found.Equivalent = append(c.found.Equivalent, append([]cnf.Variable{leader}, followers[leader]...))
		}
	}
}

// leaderOf returns the first feature that is equivalent to this one, or 0 if that is undecided.
func (c *comparer) leaderOf(feature cnf.Variable) cnf.Variable {
	w := c.walk
	for c.stop == nil && w.hasHad(feature, true) && w.hasHad(feature, false) {
		leader := w.leaders[w.classes[feature]]
		if leader == 0 {
			w.leaders[w.classes[feature]] = feature
			return feature
		}
		there := c.implies(feature, leader)
		if there == 0 {
			continue
		}
		if back := c.implies(leader, feature); back != 0 {
			c.keep(there, feature.Literal(false), leader.Literal(true))
			c.keep(back, leader.Literal(false), feature.Literal(true))
			return leader
		}
	}
	return 0
}

// keep puts a lemma in the certificate, and makes one of a clause of the formula.
func (c *comparer) keep(id cnf.ClauseID, literals ...cnf.Literal) {
	if c.formula.HasClause(id) {
		id = c.log.Add(literals, []cnf.ClauseID{id})
	}
	c.kept = append(c.kept, id)
}
