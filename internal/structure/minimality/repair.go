package minimality

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// A repairer makes one clause false in a model, and mends the clauses that this breaks
// by flipping each variable at most once. It never goes back on a choice, so it can
// fail where a search would not, but it costs only what it touches.
type repairer struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	literals    []cnf.Literal  // by variable: the true one
	trues       []int32        // by clause: how many literals are true
	fixedFor    []cnf.ClauseID // by variable: the last clause whose repair settled it

	target  cnf.ClauseID
	flipped []cnf.Variable
	broken  []cnf.ClauseID
	steps   int64
}

func newRepairer(formula *cnf.Formula, model []cnf.Literal) *repairer {
	r := &repairer{
		formula: formula, occurrences: formula.Occurrences(), literals: append([]cnf.Literal{0}, model...),
		trues: make([]int32, formula.Clauses()+1), fixedFor: make([]cnf.ClauseID, formula.Variables()+1),
	}
	for _, l := range model {
		for _, id := range r.occurrences.Of(l) {
			r.trues[id]++
		}
	}
	return r
}

// falsifyOnly returns the variables to flip in the model for a rotation of the clause,
// if it finds them. A nil repairer finds none.
func (r *repairer) falsifyOnly(id cnf.ClauseID, work *budget.Budget) (flips []cnf.Variable, isFound bool, err error) {
	if r == nil {
		return nil, false, nil
	}
	r.target, r.flipped, r.broken, r.steps = id, nil, r.broken[:0], 0
	for _, l := range r.formula.Clause(id) {
		r.fix(-l)
	}
	isFound = r.mend()
	for _, v := range r.flipped {
		r.flip(v)
	}
	return r.flipped, isFound, work.Spend(r.steps)
}

// mend takes the clauses with one way out before those that leave a choice.
func (r *repairer) mend() bool {
	var postponed []cnf.ClauseID
	for len(r.broken)+len(postponed) > 0 {
		mustChoose := len(r.broken) == 0
		if mustChoose {
			r.broken, postponed = append(r.broken, postponed[0]), postponed[1:]
		}
		id := r.broken[len(r.broken)-1]
		r.broken = r.broken[:len(r.broken)-1]
		if id == r.target || r.trues[id] > 0 {
			continue
		}
		switch open := r.openLiterals(id); {
		case len(open) == 0:
			return false
		case len(open) == 1:
			r.fix(open[0])
		case mustChoose:
			r.fix(r.leastHarmful(open))
		default:
			postponed = append(postponed, id)
		}
	}
	return true
}

func (r *repairer) openLiterals(id cnf.ClauseID) (open []cnf.Literal) {
	for _, l := range r.formula.Clause(id) {
		if r.steps++; r.fixedFor[l.Variable()] != r.target {
			open = append(open, l)
		}
	}
	return open
}

// leastHarmful returns the false literal that breaks the fewest clauses by becoming true.
func (r *repairer) leastHarmful(open []cnf.Literal) (best cnf.Literal) {
	least := len(r.trues)
	for _, l := range open {
		breaks := 0
		for _, id := range r.occurrences.Of(-l) {
			if r.steps++; r.trues[id] == 1 {
				breaks++
			}
		}
		if breaks < least {
			best, least = l, breaks
		}
	}
	return best
}

func (r *repairer) fix(l cnf.Literal) {
	v := l.Variable()
	r.fixedFor[v] = r.target
	if r.literals[v] != l {
		r.flipped = append(r.flipped, v)
		r.flip(v)
	}
}

func (r *repairer) flip(v cnf.Variable) {
	r.literals[v] *= -1
	gaining, losing := r.occurrences.Of(r.literals[v]), r.occurrences.Of(-r.literals[v])
	for _, id := range gaining {
		r.trues[id]++
	}
	for _, id := range losing {
		if r.trues[id]--; r.trues[id] == 0 {
			r.broken = append(r.broken, id)
		}
	}
	r.steps += int64(4 + len(gaining) + len(losing))
}
