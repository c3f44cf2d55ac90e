package minimality

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// RotateAll returns a rotation of every clause, or else a clause that has none, which
// the others imply. Given a model, it tries to reach each rotation from there by a few
// flips, and searches only where that fails.
func RotateAll(formula *cnf.Formula, model []cnf.Literal, work *budget.Budget) ([]certificate.Rotation, cnf.ClauseID, error) {
	var near *repairer
	if model != nil {
		near = newRepairer(formula, model)
	} else {
		model = lists.AllFalse(formula.Variables())
	}
	r := newRotationLog(model, work)
	// Each search for a batch starts afresh. Batches double, so an implied clause is met
	// early, and there are few of them.
	var hard []cnf.ClauseID
	batch := 1
	for id := range formula.All() {
		flips, isRepaired, err := near.falsifyOnly(id, work)
		if isRepaired && err == nil {
			err = r.visit(id, flips)
		} else {
			hard = append(hard, id)
		}
		if err != nil {
			return nil, 0, err
		}
		if len(hard) == batch {
			if implied, err := r.search(formula, hard); implied != 0 || err != nil {
				return nil, implied, err
			}
			hard, batch = nil, min(2*batch, max(formula.Variables(), leastLargestBatch))
		}
	}
	if implied, err := r.search(formula, hard); implied != 0 || err != nil {
		return nil, implied, err
	}
	return r.rotations, 0, nil
}

// A batch grows no larger than this or the number of variables, so that its selectors
// do not outweigh the rest of a search.
const leastLargestBatch = 256

// A rotationLog records the assignments of model rotation, each given by how it differs from one model, its home.
type rotationLog struct {
	home      []cnf.Literal
	work      *budget.Budget
	rotations []certificate.Rotation
	away      []cnf.Variable // where the latest rotation differs from home
	marked    []bool         // false between calls
}

func newRotationLog(home []cnf.Literal, work *budget.Budget) *rotationLog {
	r := &rotationLog{home: home, work: work, marked: make([]bool, len(home)+1)}
	for _, l := range home {
		if l > 0 {
			r.away = append(r.away, l.Variable())
		}
	}
	return r
}

func (r *rotationLog) visit(id cnf.ClauseID, away []cnf.Variable) error {
	both := slices.Concat(r.away, away)
	for _, v := range both {
		r.marked[v] = !r.marked[v]
	}
	rotation := certificate.Rotation{Clause: id}
	for _, v := range both {
		if r.marked[v] {
			r.marked[v] = false
			rotation.Flip = append(rotation.Flip, v)
		}
	}
	r.rotations, r.away = append(r.rotations, rotation), away
	return r.work.Spend(int64(len(both) + keepSteps*len(rotation.Flip)))
}

// search visits a rotation of each of these clauses, or returns one that has none. Each
// gets a selector, a new variable that satisfies it.
func (r *rotationLog) search(formula *cnf.Formula, ids []cnf.ClauseID) (cnf.ClauseID, error) {
	if len(ids) == 0 {
		return 0, nil
	}
	if err := edit.Charge(formula, r.work); err != nil {
		return 0, err
	}
	selector := func(index int) cnf.Literal { return cnf.Literal(formula.Variables() + 1 + index) }
	selectable, err := edit.Rewriting(formula, func(id cnf.ClauseID, clause []cnf.Literal) []cnf.Literal {
		if index, isSelected := slices.BinarySearch(ids, id); isSelected {
			return append(slices.Clone(clause), selector(index))
		}
		return clause
	})
	if err != nil {
		return 0, err
	}
	solver := search.New(selectable, nil, r.work)
	for index, id := range ids {
		var assumptions []cnf.Literal
		for later := len(ids) - 1; later > index; later-- {
			assumptions = append(assumptions, -selector(later))
		}
		for _, l := range r.home {
			solver.SetPhase(l)
		}
		if isFalsifiable, err := solver.Solve(append(assumptions, edit.Negated(formula.Clause(id))...)); !isFalsifiable {
			return id, err
		}
		var away []cnf.Variable
		for _, l := range r.home {
			if !solver.Value(l) {
				away = append(away, l.Variable())
			}
		}
		if err := r.visit(id, away); err != nil {
			return 0, err
		}
		if err := r.work.Spend(int64(len(r.home) + len(ids))); err != nil {
			return 0, err
		}
		solver.Assert(-selector(index))
	}
	return 0, nil
}
