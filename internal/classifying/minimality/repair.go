package minimality

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/flipping"
	"github.com/satcert/satcert/proofs/cnf"
)

// A repairer makes one clause false in a model, and mends the clauses that this breaks
// by flipping each variable at most once. It never goes back on a choice, so it can
// fail where a search would not, but it costs only what it touches.
type repairer struct {
	flipping.State
	formula  *cnf.Formula
	fixedFor []cnf.ClauseID // by variable: the last clause whose repair settled it

	target  cnf.ClauseID
	flipped []cnf.Variable
}

func newRepairer(formula *cnf.Formula, model []cnf.Literal) *repairer {
	return &repairer{State: flipping.New(formula, model), formula: formula, fixedFor: make([]cnf.ClauseID, formula.Variables()+1)}
}

// falsifyOnly returns the variables to flip in the model for a rotation of the clause,
// if it finds them. A nil repairer finds none.
func (r *repairer) falsifyOnly(id cnf.ClauseID, work *budget.Budget) (flips []cnf.Variable, isFound bool, err error) {
	if r == nil {
		return nil, false, nil
	}
	r.target, r.flipped, r.Broken, r.Visits = id, nil, r.Broken[:0], 0
	for _, l := range r.formula.Clause(id) {
		r.fix(-l)
	}
	isFound = r.mend()
	for _, v := range r.flipped {
		r.Flip(v)
	}
	return r.flipped, isFound, work.Spend(int64(r.Visits + 8*len(r.flipped)))
}

// mend takes the clauses with one way out before those that leave a choice.
func (r *repairer) mend() bool {
	var postponed []cnf.ClauseID
	for len(r.Broken)+len(postponed) > 0 {
		mustChoose := len(r.Broken) == 0
		if mustChoose {
			r.Broken, postponed = append(r.Broken, postponed[0]), postponed[1:]
		}
		id := r.Broken[len(r.Broken)-1]
		r.Broken = r.Broken[:len(r.Broken)-1]
		if id == r.target || r.Supports[id] > 0 {
			continue
		}
		switch open := r.openLiterals(id); {
		case len(open) == 0:
			return false
		case len(open) == 1:
			r.fix(open[0])
		case mustChoose:
			r.fix(r.LeastHarmful(open))
		default:
			postponed = append(postponed, id)
		}
	}
	return true
}

func (r *repairer) openLiterals(id cnf.ClauseID) (open []cnf.Literal) {
	for _, l := range r.formula.Clause(id) {
		r.Visits++
		if r.fixedFor[l.Variable()] != r.target {
			open = append(open, l)
		}
	}
	return open
}

func (r *repairer) fix(l cnf.Literal) {
	v := l.Variable()
	r.fixedFor[v] = r.target
	if !r.IsTrue(l) {
		r.flipped = append(r.flipped, v)
		r.Flip(v)
	}
}
