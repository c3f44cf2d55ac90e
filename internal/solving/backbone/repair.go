package backbone

import (
	"math"

	"github.com/satcert/satcert/proofs/cnf"
)

// freeSteps is what a repair may take when earlier ones have earned nothing.
const freeSteps = 200

// A repair flips one variable of a model, and then others until no clause is false. In a
// feature model most variables need only a few, where a search would assign them all.
type repair struct {
	moved   []cnf.Variable
	isMoved []bool
	movable []cnf.Literal
	// credit is earned by each repair that saves a search, so failures cannot come to
	// more than the searches would have.
	credit int
}

// tryRepair moves to a model in which the variable has its other value, or stays put.
func (w *witnesses) tryRepair(variable cnf.Variable) (found bool) {
	w.moved, w.Broken, w.Visits = w.moved[:0], w.Broken[:0], 0
	allowance := freeSteps + min(w.credit, w.formula.Size())
	for next := variable; next != 0 && w.Visits <= allowance; {
		w.Flip(next)
		w.Visits++
		w.moved, w.isMoved[next] = append(w.moved, next), true
		id := w.nextBroken()
		if found = id == 0; found {
			break
		}
		next = w.leastHarmful(w.formula.Clause(id))
	}
	for _, moved := range w.moved {
		if w.isMoved[moved] = false; !found {
			w.Flip(moved)
			w.Visits++
		}
	}
	if w.credit = max(0, w.credit-w.Visits); found {
		w.credit = min(w.credit+w.formula.Size(), math.MaxInt/2)
		w.record(w.moved)
	}
	_ = w.work.Spend(int64(w.Visits)) // the finder sees a stop at its own next step
	return found
}

// nextBroken returns a false clause, or 0 if there is none.
func (w *witnesses) nextBroken() cnf.ClauseID {
	for ; len(w.Broken) > 0; w.Broken = w.Broken[:len(w.Broken)-1] {
		if id := w.Broken[len(w.Broken)-1]; w.Supports[id] == 0 {
			return id
		}
	}
	return 0
}

// leastHarmful returns the variable of a false clause whose flip makes the fewest others
// false, or 0 if none may be flipped.
func (w *witnesses) leastHarmful(clause []cnf.Literal) cnf.Variable {
	w.Visits += len(clause)
	w.movable = w.movable[:0]
	for _, l := range clause {
		if !w.isMoved[l.Variable()] && w.states[l.Variable()] != fixed {
			w.movable = append(w.movable, l)
		}
	}
	return w.LeastHarmful(w.movable).Variable()
}
