// Package branching enumerates by splitting on variables, mostly in a fixed order, with
// unit propagation. It has two splitters, which share a descent:
//
//   - Inside a class that is closed under assignment, propagation or the class's own test
//     says which branches have models (closed.go).
//   - In any other formula a search does (searching.go). Its guide keeps a model of the
//     current node, its probe says when to do without one, and its handover when to
//     leave a subtree to a class.
package branching

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A descent is the trail of a DPLL search: the path from the root to the current node.
type descent struct {
	residual.State
	rule      certificate.SplitRule
	order     []cnf.Variable // the shown variables
	hidden    []cnf.Variable
	extension []cnf.Literal

	place
	saved []place // one for each second branch to come
}

// A place is what a split saves.
type place struct {
	cursor      int32 // the variables before this place in the order are assigned or deferred
	branchStart int32 // the length of the trail at the latest split
}

func newDescent(walk *tree.Walk, formula *cnf.Formula, rule certificate.SplitRule, first []cnf.Variable) *descent {
	d := &descent{State: residual.New(walk, formula), rule: rule}
	placed := make([]bool, formula.Variables()+1)
	for _, variable := range first {
		d.order, placed[variable] = append(d.order, variable), true
	}
	for variable := cnf.Variable(1); int(variable) < len(placed); variable++ {
		switch {
		case placed[variable] || walk.IsAssigned(variable):
		case walk.IsShown(variable):
			d.order = append(d.order, variable)
		default:
			d.hidden = append(d.hidden, variable)
		}
	}
	// Most nodes are near the bottom of the tree, so the cheap variables go there.
	slices.SortStableFunc(d.order[len(first):], func(a, b cnf.Variable) int { return cmp.Compare(d.frequency(b), d.frequency(a)) })
	return d
}

// First and Second are those of a tree.Splitter.
func (d *descent) First(l cnf.Literal) {
	d.branchStart = int32(len(d.Trail))
	d.saved = append(d.saved, d.place)
	d.Assign(l)
}

func (d *descent) Second(l cnf.Literal) {
	d.place, d.saved = d.saved[len(d.saved)-1], d.saved[:len(d.saved)-1]
	d.Undo(int(d.branchStart))
	d.Assign(l)
}

// branch returns the latest split's literal, and those that it has forced.
func (d *descent) branch() []cnf.Literal { return d.Trail[d.branchStart:] }

// nextOpen moves the cursor to the next unassigned variable and returns it, or 0 at the end.
func (d *descent) nextOpen() cnf.Variable {
	if len(d.Trail) == len(d.order)+len(d.hidden) {
		d.cursor = int32(len(d.order))
	}
	for ; int(d.cursor) < len(d.order); d.cursor++ {
		if variable := d.order[d.cursor]; !d.Walk.IsAssigned(variable) {
			return variable
		}
	}
	return 0
}

// deferIfIdle sets aside the variable at the cursor if it is in no unsatisfied clause.
func (d *descent) deferIfIdle(variable cnf.Variable) (isIdle bool) {
	if d.LiveLiteral(variable) != 0 {
		return false
	}
	d.Walk.Defer(variable, d.rule)
	d.cursor++
	return true
}

// finish ends a branch with no shown variable left to split on. The model has a literal
// for each variable in order, and gives the hidden ones their values.
func (d *descent) finish(model []cnf.Literal) error {
	d.extension = d.extension[:0]
	for _, variable := range d.hidden {
		if !d.Walk.IsAssigned(variable) {
			d.extension = append(d.extension, model[variable-1])
		}
	}
	return d.Walk.Satisfied(d.extension)
}
