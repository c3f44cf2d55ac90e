package hitting

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// fewestClauses keeps the class from branches that are hitting only because next to
// nothing is left of them.
const fewestClauses = 3

// Watch notices a branch of the search in which every two clauses clash.
func Watch(state *residual.State) branching.Watcher {
	w := &watcher{State: state, held: make([]bool, 2*state.Formula.Variables()+1)}
	return func(int) (certificate.Witness, int64) {
		w.visits = 1
		if w.Unsatisfied < fewestClauses || w.isLeft(w.pair[0]) && w.isLeft(w.pair[1]) || w.findPair() {
			return nil, w.visits
		}
		witness, steps := plugin.ProveBranch(state, Prove)
		return witness, w.visits + steps
	}
}

type watcher struct {
	*residual.State
	// pair is two clauses that do not clash. They bar the class while both are left.
	pair   [2]cnf.ClauseID
	held   []bool
	visits int64
}

func (w *watcher) isLeft(id cnf.ClauseID) bool { return w.Formula.HasClause(id) && !w.IsSatisfied(id) }

// findPair seeks a new pair among neighbours, which takes one pass at most.
func (w *watcher) findPair() bool {
	var before cnf.ClauseID
	for id := range w.Formula.All() {
		w.visits++
		if w.IsSatisfied(id) {
			continue
		}
		if before != 0 && !w.clash(before, id) {
			w.pair = [2]cnf.ClauseID{before, id}
			return true
		}
		before = id
	}
	return false
}

func (w *watcher) clash(first, second cnf.ClauseID) bool {
	w.visits += int64(len(w.Formula.Clause(first)) + len(w.Formula.Clause(second)))
	lists.Mark(w.held, w.Formula.Clause(first), true)
	clashes := slices.ContainsFunc(w.Formula.Clause(second), func(l cnf.Literal) bool { return w.held[(-l).Index()] })
	lists.Mark(w.held, w.Formula.Clause(first), false)
	return clashes
}
