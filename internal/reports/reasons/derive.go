package reasons

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Past these bounds a reason is too long to help, or to find.
const (
	mostCases  = 24
	deepest    = 12
	mostVisits = 20_000_000
	mostTries  = 2000
)

// A fact is a literal that is supposed, or that a clause forces. A false clause gives a fact with no literal.
type fact struct {
	literal cnf.Literal
	clause  cnf.ClauseID // 0 if it is supposed
	from    []*fact
	order   int
	cases   caseSet // those that it rests on
}

// A caseSet has a bit for the case at each depth.
type caseSet uint32

// A proof ends in a false clause or a dead variable, or else it has a case for each value of a variable.
type proof struct {
	end      *fact
	variable cnf.Variable
	with     *proof
	without  *proof
	cases    caseSet // the cases around it that it rests on
	leaves   int
}

// An urgency orders the clauses that have one literal left or none. What is required is
// followed before what is ruled out, so that a chain runs forward from what is supposed.
type urgency int

const (
	isFalse urgency = iota
	requires
	alwaysRequires
	rulesOut
	urgencies
)

// A deriver does unit propagation on a few clauses, and splits where that is not enough.
type deriver struct {
	formula *cnf.Formula
	isDead  func(cnf.Variable) bool
	ids     []cnf.ClauseID
	holding map[cnf.Literal][]int // places in ids
	open    []int                 // by place: how many literals are not false

	facts   map[cnf.Variable]*fact
	trail   []*fact
	waiting [urgencies][]int
	tries   int
	visits  int
}

func newDeriver(formula *cnf.Formula, ids []cnf.ClauseID, isDead func(cnf.Variable) bool) *deriver {
	d := &deriver{formula: formula, isDead: isDead, ids: ids, holding: map[cnf.Literal][]int{}, facts: map[cnf.Variable]*fact{}}
	for place, id := range ids {
		for _, l := range formula.Clause(id) {
			d.holding[l] = append(d.holding[l], place)
		}
		d.open = append(d.open, len(formula.Clause(id)))
		d.wake(place)
	}
	return d
}

func (d *deriver) isHidden(l cnf.Literal) bool { return d.formula.Layer().IsHelper(l.Variable()) }

// unassigned returns a clause's literals that have no value, and whether another is true.
func (d *deriver) unassigned(place int) (literals []cnf.Literal, isSatisfied bool) {
	clause := d.formula.Clause(d.ids[place])
	d.visits += len(clause)
	for _, l := range clause {
		if known := d.facts[l.Variable()]; known == nil {
			literals = append(literals, l)
		} else if known.literal == l {
			return nil, true
		}
	}
	return literals, false
}

func (d *deriver) wake(place int) {
	if d.open[place] > 1 {
		return
	}
	left, isSatisfied := d.unassigned(place)
	level := requires
	switch {
	case isSatisfied:
		return
	case left == nil:
		level = isFalse
	case left[0] < 0 && !d.isHidden(left[0]):
		level = rulesOut
	case len(d.formula.Clause(d.ids[place])) == 1:
		level = alwaysRequires
	}
	d.waiting[level] = append(d.waiting[level], place)
}

func (d *deriver) assign(f *fact) {
	f.order = len(d.trail)
	d.facts[f.literal.Variable()], d.trail = f, append(d.trail, f)
	for _, place := range d.holding[-f.literal] {
		d.open[place]--
		d.wake(place)
	}
}

func (d *deriver) undo(length int) {
	for _, f := range d.trail[length:] {
		delete(d.facts, f.literal.Variable())
		for _, place := range d.holding[-f.literal] {
			d.open[place]++
		}
	}
	d.trail, d.waiting = d.trail[:length], [urgencies][]int{}
}

// propagate returns the fact that ends the chain, or nil if there is none.
func (d *deriver) propagate() *fact {
	for {
		level := slices.IndexFunc(d.waiting[:], func(places []int) bool { return len(places) > 0 })
		if level < 0 {
			return nil
		}
		place := d.waiting[level][0]
		d.waiting[level] = d.waiting[level][1:]
		left, isSatisfied := d.unassigned(place)
		if isSatisfied {
			continue
		}
		f := &fact{clause: d.ids[place]}
		for _, l := range d.formula.Clause(f.clause) {
			if known := d.facts[l.Variable()]; known != nil {
				f.from, f.cases = append(f.from, known), f.cases|known.cases
			}
		}
		if left == nil {
			return f
		}
		f.literal = left[0]
		d.assign(f)
		if f.literal > 0 && d.isDead != nil && d.isDead(f.literal.Variable()) {
			return f
		}
	}
}

// prove returns nil if it finds no proof within the bounds.
func (d *deriver) prove(depth int) *proof {
	if end := d.propagate(); end != nil {
		return &proof{end: end, cases: end.cases, leaves: 1}
	}
	d.tries++
	if depth == deepest || d.tries > mostTries || d.visits > mostVisits {
		return nil
	}
	variable := d.choose()
	if variable == 0 {
		return nil
	}
	here := caseSet(1) << depth
	var both []*proof
	for _, value := range []bool{true, false} {
		length := len(d.trail)
		d.assign(&fact{literal: variable.Literal(value), cases: here})
		found := d.prove(depth + 1)
		d.undo(length)
		if found == nil || found.cases&here == 0 {
			return found
		}
		both = append(both, found)
	}
	split := &proof{variable: variable, with: both[0], without: both[1], cases: (both[0].cases | both[1].cases) &^ here, leaves: both[0].leaves + both[1].leaves}
	if split.leaves > mostCases {
		return nil
	}
	return split
}

// choose returns the variable that weighs most in the short clauses that are left, or 0 if those have only helpers.
func (d *deriver) choose() (best cnf.Variable) {
	const longest = 16
	weights := map[cnf.Variable]int{}
	for place := range d.ids {
		left, _ := d.unassigned(place)
		for _, l := range left {
			if d.isHidden(l) {
				continue
			}
			weights[l.Variable()] += 1 << max(0, longest-len(left))
			if weights[l.Variable()] > weights[best] {
				best = l.Variable()
			}
		}
	}
	return best
}
