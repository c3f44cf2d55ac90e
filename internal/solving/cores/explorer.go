package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An explorer answers many questions about subsets of one formula, with one search.
// Where it speaks of clauses, they are rules if the formula has those.
type explorer struct {
	members
	work        *budget.Budget
	ids         []cnf.ClauseID
	solver      *search.Solver
	assumptions []cnf.Literal
	memory      *memory // nil for rules
	// necessary has the members that rotate has shown to be in every core.
	necessary *ledger
	rotate    func(model []cnf.Literal, id cnf.ClauseID, work *budget.Budget) ([]certificate.Rotation, error)
}

// A correction is an assignment with the clauses that it falsifies, in order.
type correction struct {
	clauses []cnf.ClauseID
	values  assignment
}

func newExplorer(m members, work *budget.Budget) (*explorer, error) {
	solver, err := newSelecting(m, work)
	e := &explorer{members: m, work: work, ids: m.falsifiable(), solver: solver}
	if m.grouping == nil {
		e.memory = newMemory(m.formula)
		e.necessary, e.rotate = &e.memory.necessary.ledger, e.memory.necessary.rotate
	} else {
		walk := newRuleRotator(m)
		e.necessary, e.rotate = &walk.ledger, walk.rotate
	}
	return e, err
}

// isSatisfiable reports whether the clauses have a model with these literals false.
func (e *explorer) isSatisfiable(falses []cnf.Literal, ids []cnf.ClauseID) (bool, error) {
	e.assumptions = e.assumptions[:0]
	for _, l := range falses {
		e.assumptions = append(e.assumptions, -l)
	}
	for _, id := range ids {
		e.assumptions = append(e.assumptions, cnf.Literal(e.formula.Variables()+int(id)))
	}
	// This pays for the caller's lists too, which the search does not see.
	if err := e.work.Spend(int64(2 * len(e.assumptions))); err != nil {
		return false, err
	}
	return e.solver.Solve(e.assumptions)
}

// blamed returns, after a question without a model, the clauses that were to blame.
func (e *explorer) blamed() (ids []cnf.ClauseID) {
	_, failed := e.solver.Failed()
	for _, l := range failed {
		if id := int(l.Variable()) - e.formula.Variables(); id > 0 {
			ids = append(ids, cnf.ClauseID(id))
		}
	}
	return ids
}

// correction returns, after a question with a model, what that model falsifies.
func (e *explorer) correction() (correction, error) {
	return e.correctionBy(assignmentOf(e.solver.Model(e.formula.Variables()))), e.work.Spend(int64(e.formula.Size()))
}

func (e *explorer) correctionBy(values assignment) correction {
	found := correction{values: values}
	for _, id := range e.ids {
		if !e.holds(id, values) {
			found.clauses = append(found.clauses, id)
			e.memory.keep(id, values)
		}
	}
	return found
}

// rotateFrom notes, after a model of all clauses but this one, that the clause is in every
// core. It returns its rotation, and those of the further such clauses that this leads to.
func (e *explorer) rotateFrom(id cnf.ClauseID) ([]certificate.Rotation, error) {
	return e.rotate(e.solver.Model(e.formula.Variables()), id, e.work)
}

// shrink returns a core among clauses that are unsatisfiable.
func (e *explorer) shrink(ids []cnf.ClauseID) (*certificate.MinimalCore, error) {
	core, _, err := e.keeping(ids).findCore(e.memory, e.work)
	return core, err
}

// without returns the formula's clauses but for these.
func (e *explorer) without(left ...cnf.ClauseID) []cnf.ClauseID {
	isLeft := make([]bool, e.count+1)
	for _, id := range left {
		isLeft[id] = true
	}
	return slices.DeleteFunc(slices.Clone(e.ids), func(id cnf.ClauseID) bool { return isLeft[id] })
}

// grow returns a minimal correction that has none of the kept clauses, among the
// assignments with these literals false. It returns nil if there is none. It drops
// clauses from the whole formula, as corrections are mostly small, and then tries to
// put each back.
func (e *explorer) grow(falses []cnf.Literal, kept []cnf.ClauseID) (*correction, error) {
	order := slices.Concat(kept, e.without(kept...))
	places := make([]int, e.count+1)
	for place, id := range order {
		places[id] = place
	}
	for {
		satisfiable, err := e.isSatisfiable(falses, order)
		if err != nil {
			return nil, err
		}
		if satisfiable {
			return e.putBack(falses, order)
		}
		last, place := cnf.ClauseID(0), -1
		for _, id := range e.blamed() {
			if places[id] > place {
				last, place = id, places[id]
			}
		}
		if place < len(kept) {
			return nil, nil
		}
		at := slices.Index(order, last)
		order = slices.Delete(order, at, at+1)
	}
}

// putBack adds to clauses that have just had a model each other one that can join them.
func (e *explorer) putBack(falses []cnf.Literal, ids []cnf.ClauseID) (*correction, error) {
	found, err := e.correction()
	for _, id := range e.without(ids...) {
		if err != nil {
			break
		}
		satisfiable := e.holds(id, found.values)
		if !satisfiable {
			if satisfiable, err = e.isSatisfiable(falses, append(ids, id)); satisfiable {
				found, err = e.correction()
			}
		}
		if satisfiable {
			ids = append(ids, id)
		}
	}
	return &found, err
}
