package affine

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// fewestClauses make a constraint on three variables. With shorter ones a branch is 2-CNF.
const fewestClauses = 4

// Watch notices a branch of the search that has only complete parity constraints left.
func Watch(state *residual.State) branching.Watcher {
	w := &watcher{State: state}
	return func(int) (certificate.Witness, int64) {
		w.visits = 0
		if w.Unsatisfied < fewestClauses || !w.everyClauseHasAPartner() {
			return nil, w.visits
		}
		witness, steps := plugin.ProveBranch(state, Prove)
		return witness, w.visits + steps
	}
}

type watcher struct {
	*residual.State
	latest cnf.ClauseID // the clause that had no partner, which likely has none still
	visits int64
}

// everyClauseHasAPartner is a test that most branches fail at their first clause.
func (w *watcher) everyClauseHasAPartner() bool {
	id := max(w.latest, 1)
	for range w.Formula.Clauses() {
		w.visits++
		if w.Formula.HasClause(id) && !w.IsSatisfied(id) && !w.hasPartner(id) {
			w.latest = id
			return false
		}
		id = id%cnf.ClauseID(w.Formula.Clauses()) + 1
	}
	return true
}

// hasPartner seeks a clause of the same length with the negations of two open literals.
func (w *watcher) hasPartner(id cnf.ClauseID) bool {
	var first, second cnf.Literal
	for _, l := range w.Formula.Clause(id) {
		w.visits++
		if !w.Walk.IsTrue(-l) {
			first, second = second, l
		}
	}
	if first == 0 {
		return true
	}
	return slices.ContainsFunc(w.Occurrences.Of(-first), func(other cnf.ClauseID) bool {
		w.visits++
		if w.IsSatisfied(other) || w.Length(other) != w.Length(id) {
			return false
		}
		w.visits += int64(len(w.Formula.Clause(other)))
		return slices.Contains(w.Formula.Clause(other), -second)
	})
}
