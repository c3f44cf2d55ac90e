package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A memory is a cache of assignments that showed clauses to be needed. Cores of one formula overlap,
// so these often serve again and save a search. A nil memory keeps nothing.
type memory struct {
	// necessary has an assignment for each clause known to be in every core.
	necessary *rotator
	latest    map[cnf.ClauseID][]assignment
}

const assignmentsKept = 4

func newMemory(formula *cnf.Formula) *memory {
	return &memory{necessary: newRotator(formula), latest: map[cnf.ClauseID][]assignment{}}
}

func (m *memory) keep(id cnf.ClauseID, values assignment) {
	if m == nil {
		return
	}
	kept := m.latest[id]
	m.latest[id] = slices.Insert(kept[:min(len(kept), assignmentsKept-1)], 0, values)
}

// replay gives the walk each necessary clause that it lacks, and returns those rotations.
// The part is unsatisfiable, so it holds them all.
func (m *memory) replay(part subformula.Part, walk *rotator) []certificate.Rotation {
	if m == nil || len(m.necessary.rotations) == 0 {
		return nil
	}
	inPart := make([]cnf.Variable, m.necessary.formula.Variables()+1)
	for v := cnf.Variable(1); int(v) <= part.Variables(); v++ {
		inPart[part.WholeVariable(v)] = v
		if walk.Values[v] {
			walk.flip(v)
		}
	}
	known := len(walk.rotations)
	for _, rotation := range m.necessary.rotations {
		for _, whole := range rotation.Flip {
			if inPart[whole] != 0 {
				walk.flip(inPart[whole])
			}
		}
		if id := part.PartClause(rotation.Clause); walk.statuses[id] == undecided {
			walk.record(id)
		}
	}
	return walk.rotations[known:]
}

// keepFromPart keeps a model of the part without one clause, if there is a model.
func (m *memory) keepFromPart(part subformula.Part, id cnf.ClauseID, model []cnf.Literal) {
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
func (m *memory) recall(part subformula.Part, id cnf.ClauseID, walk *rotator) []cnf.Literal {
	if m == nil {
		return nil
	}
	for _, values := range m.latest[part.WholeClause(id)] {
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
