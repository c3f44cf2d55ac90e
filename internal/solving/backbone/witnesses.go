package backbone

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/repair"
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
	*repair.Model
	states    []state
	openCount int

	flips   [][]cnf.Variable
	pending []cnf.Variable // the flips since the last model in flips
	// isPending and isFresh say by variable that it is flipped since then, and that this
	// flip is the one that shows it to vary.
	isPending, isFresh []bool
}

func newWitnesses(formula *cnf.Formula, model []cnf.Literal) *witnesses {
	n, trues := formula.Variables(), repair.Trues(model)
	return &witnesses{
		Model: repair.New(formula, trues), states: make([]state, n+1), openCount: n,
		flips: [][]cnf.Variable{trues}, isPending: make([]bool, n+1), isFresh: make([]bool, n+1),
	}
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
