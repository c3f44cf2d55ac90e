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
	j := newJourney(model, work)
	// Each search for a batch starts afresh. Batches double, so an implied clause is met
	// early, and there are few of them.
	var hard []cnf.ClauseID
	batch := 1
	for id := range formula.All() {
		flips, isRepaired, err := near.falsifyOnly(id, work)
		if isRepaired && err == nil {
			err = j.visit(id, flips)
		} else {
			hard = append(hard, id)
		}
		if err != nil {
			return nil, 0, err
		}
		if len(hard) == batch {
			if implied, err := j.search(formula, hard); implied != 0 || err != nil {
				return nil, implied, err
			}
			hard, batch = nil, min(2*batch, max(formula.Variables(), leastLargestBatch))
		}
	}
	if implied, err := j.search(formula, hard); implied != 0 || err != nil {
		return nil, implied, err
	}
	return j.rotations, 0, nil
}

// A batch grows no larger than this or the number of variables, so that its selectors
// do not outweigh the rest of a search.
const leastLargestBatch = 256

// A journey writes down rotations that are given by how they differ from a home.
type journey struct {
	home      []cnf.Literal
	work      *budget.Budget
	rotations []certificate.Rotation
	away      []cnf.Variable // where the latest rotation differs from home
	marked    []bool         // false between calls
}

func newJourney(home []cnf.Literal, work *budget.Budget) *journey {
	j := &journey{home: home, work: work, marked: make([]bool, len(home)+1)}
	for _, l := range home {
		if l > 0 {
			j.away = append(j.away, l.Variable())
		}
	}
	return j
}

func (j *journey) visit(id cnf.ClauseID, away []cnf.Variable) error {
	both := slices.Concat(j.away, away)
	for _, v := range both {
		j.marked[v] = !j.marked[v]
	}
	rotation := certificate.Rotation{Clause: id}
	for _, v := range both {
		if j.marked[v] {
			j.marked[v] = false
			rotation.Flip = append(rotation.Flip, v)
		}
	}
	j.rotations, j.away = append(j.rotations, rotation), away
	return j.work.Spend(int64(len(both) + keepSteps*len(rotation.Flip)))
}

// search visits a rotation of each of these clauses, or returns one that has none. Each
// gets a selector, a new variable that satisfies it.
func (j *journey) search(formula *cnf.Formula, ids []cnf.ClauseID) (cnf.ClauseID, error) {
	if len(ids) == 0 {
		return 0, nil
	}
	if err := edit.Charge(formula, j.work); err != nil {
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
	solver := search.New(selectable, nil, j.work)
	for index, id := range ids {
		var assumptions []cnf.Literal
		for later := len(ids) - 1; later > index; later-- {
			assumptions = append(assumptions, -selector(later))
		}
		for _, l := range j.home {
			solver.SetPhase(l)
		}
		if isFalsifiable, err := solver.Solve(append(assumptions, edit.Negated(formula.Clause(id))...)); !isFalsifiable {
			return id, err
		}
		var away []cnf.Variable
		for _, l := range j.home {
			if !solver.Value(l) {
				away = append(away, l.Variable())
			}
		}
		if err := j.visit(id, away); err != nil {
			return 0, err
		}
		if err := j.work.Spend(int64(len(j.home) + len(ids))); err != nil {
			return 0, err
		}
		solver.Assert(-selector(index))
	}
	return 0, nil
}
