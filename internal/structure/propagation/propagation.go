// Package propagation does the unit propagation that decides Horn formulas and
// their renamings, in linear time.
package propagation

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Result is where propagation stopped.
type Result struct {
	// Trace has each literal that became true, with the clause that forced it.
	Trace []certificate.Pair
	// Conflict is a clause that the trace falsifies, or 0. If there is one, the
	// trace holds only the steps that it rests on.
	Conflict cnf.ClauseID

	formula *cnf.Formula
	isTrue  []bool // by literal index
}

// IsFalse reports whether propagation made the literal false.
func (r *Result) IsFalse(l cnf.Literal) bool { return r.isTrue[(-l).Index()] }

// Run propagates from the empty assignment, and makes only those literals true
// that count as positive. It builds no occurrence index unless one is a unit.
func Run(formula *cnf.Formula, positive func(cnf.Literal) bool) *Result {
	r := &Result{formula: formula, isTrue: make([]bool, 2*formula.Variables()+1)}
	for id, clause := range formula.All() {
		if len(clause) == 0 || len(clause) == 1 && r.IsFalse(clause[0]) {
			r.Trace, r.Conflict = r.Support([]cnf.ClauseID{id}), id
			return r
		}
		if len(clause) == 1 && positive(clause[0]) {
			r.force(id, clause[0])
		}
	}
	if len(r.Trace) > 0 {
		r.spread(positive)
	}
	if r.Conflict != 0 {
		r.Trace = r.Support([]cnf.ClauseID{r.Conflict})
	}
	return r
}

func (r *Result) force(id cnf.ClauseID, l cnf.Literal) {
	if !r.isTrue[l.Index()] {
		r.isTrue[l.Index()] = true
		r.Trace = append(r.Trace, certificate.Pair{Clause: id, Literal: l})
	}
}

// spread counts each clause's false literals, so it reads a clause at most twice.
func (r *Result) spread(positive func(cnf.Literal) bool) {
	occurrences, falsified := r.formula.Occurrences(), make([]int32, r.formula.Clauses()+1)
	for next := 0; next < len(r.Trace); next++ {
		for _, id := range occurrences.Of(-r.Trace[next].Literal) {
			clause := r.formula.Clause(id)
			falsified[id]++
			if int(falsified[id]) < len(clause)-1 {
				continue
			}
			left := slices.IndexFunc(clause, func(l cnf.Literal) bool { return !r.IsFalse(l) })
			if left < 0 {
				r.Conflict = id
				return
			}
			if positive(clause[left]) {
				r.force(id, clause[left])
			}
		}
	}
}

// Support returns the steps of the trace that it takes to falsify the false
// literals of these clauses, in order.
func (r *Result) Support(clauses []cnf.ClauseID) (steps []certificate.Pair) {
	needed := make([]bool, len(r.isTrue))
	need := func(id cnf.ClauseID) {
		for _, l := range r.formula.Clause(id) {
			needed[(-l).Index()] = true
		}
	}
	for _, id := range clauses {
		need(id)
	}
	for _, step := range slices.Backward(r.Trace) {
		if needed[step.Literal.Index()] {
			steps = append(steps, step)
			need(step.Clause)
		}
	}
	slices.Reverse(steps)
	return steps
}
