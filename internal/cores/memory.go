package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/graphs/subformula"
	"github.com/satcert/satcert/proofs/cnf"
)

// A memory has for each clause the latest assignments that showed it to be needed.
// Cores of one formula overlap, so these often serve again and save a search. A nil
// memory keeps nothing.
type memory map[cnf.ClauseID][]assignment

const assignmentsKept = 4

func (m memory) keep(id cnf.ClauseID, values assignment) {
	m[id] = slices.Insert(m[id][:min(len(m[id]), assignmentsKept-1)], 0, values)
}

// keepFromPart keeps a model of the part without one clause, if there is a model.
func (m memory) keepFromPart(part subformula.Part, id cnf.ClauseID, model []cnf.Literal) {
	if m == nil || model == nil {
		return
	}
	var values assignment
	for _, l := range model {
		if l > 0 {
			values.flip(part.WholeVariable(l.Variable()))
		}
	}
	m.keep(part.WholeClause(id), values)
}

// recall returns a model of the part without this clause and the dropped ones, or nil.
func (m memory) recall(part subformula.Part, id cnf.ClauseID, walk *rotator) []cnf.Literal {
	for _, values := range m[part.WholeClause(id)] {
		model := make([]cnf.Literal, part.Variables())
		for index := range model {
			v := cnf.Variable(index + 1)
			model[index] = v.Literal(values.isTrue(part.WholeVariable(v).Literal(true)))
		}
		walk.steps += int64(part.Size())
		if walk.satisfiesAllBut(model, id) {
			return model
		}
	}
	return nil
}

func (r *rotator) satisfiesAllBut(model []cnf.Literal, left cnf.ClauseID) bool {
	isTrue := func(l cnf.Literal) bool { return model[l.Variable()-1] == l }
	for id, clause := range r.formula.All() {
		if id != left && r.statuses[id] != dropped && !slices.ContainsFunc(clause, isTrue) {
			return false
		}
	}
	return true
}
