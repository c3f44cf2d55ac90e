package backbone

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/flipping"
	"github.com/satcert/satcert/proofs/cnf"
)

// A state is what is known of a variable.
type state uint8

const (
	open state = iota
	varying
	fixed
)

// witnesses are the models that show variables to vary. They are kept as the latest one, and
// the flips from each to the next.
type witnesses struct {
	flipping.State
	formula   *cnf.Formula
	work      *budget.Budget
	states    []state
	openCount int
	repair

	flips   [][]cnf.Variable
	pending []cnf.Variable // the flips since the last model in flips
	// isPending and isFresh say by variable that it is flipped since then, and that this
	// flip is the one that shows it to vary.
	isPending, isFresh []bool
}

func newWitnesses(formula *cnf.Formula, model []cnf.Literal, work *budget.Budget) *witnesses {
	n := formula.Variables()
	w := &witnesses{
		State: flipping.New(formula, model), formula: formula, work: work,
		states: make([]state, n+1), openCount: n, isPending: make([]bool, n+1), isFresh: make([]bool, n+1),
		repair: repair{isMoved: make([]bool, n+1), credit: formula.Size()},
	}
	trues := []cnf.Variable{}
	for _, l := range model {
		if l > 0 {
			trues = append(trues, l.Variable())
		}
	}
	w.flips = append(w.flips, trues)
	return w
}

func (w *witnesses) fix(variable cnf.Variable) {
	w.states[variable] = fixed
	w.openCount--
}

// moveTo goes to a model that the search has found.
func (w *witnesses) moveTo(isTrue func(cnf.Literal) bool) {
	var moved []cnf.Variable
	for variable := cnf.Variable(1); int(variable) < len(w.Values); variable++ {
		if !isTrue(w.TrueLiteral(variable)) {
			w.Flip(variable)
			moved = append(moved, variable)
		}
	}
	w.record(moved)
}

// record notes the flips that have led to a new model. The model before them is written
// only if they undo a flip that no written model shows yet.
func (w *witnesses) record(moved []cnf.Variable) {
	if slices.ContainsFunc(moved, func(variable cnf.Variable) bool { return w.isFresh[variable] }) {
		w.writeModel()
	}
	for _, variable := range moved {
		w.isPending[variable] = !w.isPending[variable]
		w.pending = append(w.pending, variable)
		if w.states[variable] == open {
			w.states[variable], w.isFresh[variable] = varying, true
			w.openCount--
		}
	}
}

func (w *witnesses) writeModel() {
	var flips []cnf.Variable
	for _, variable := range w.pending {
		if w.isPending[variable] {
			flips = append(flips, variable)
		}
		w.isPending[variable], w.isFresh[variable] = false, false
	}
	slices.Sort(flips)
	w.flips, w.pending = append(w.flips, flips), w.pending[:0]
}

// finish returns the flips of all the models.
func (w *witnesses) finish() [][]cnf.Variable {
	if len(w.pending) > 0 {
		w.writeModel()
	}
	return w.flips
}

func (w *witnesses) openVariables() (variables []cnf.Variable) {
	for variable := cnf.Variable(1); int(variable) < len(w.states); variable++ {
		if w.states[variable] == open {
			variables = append(variables, variable)
		}
	}
	return variables
}
