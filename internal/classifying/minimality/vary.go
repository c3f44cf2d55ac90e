package minimality

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/cnf"
)

// Vary takes a clause of a minimally unsatisfiable formula. It returns the literals on
// these variables that can be added to the clause with the formula still unsatisfiable,
// and rotations of the clause that make each of the other literals outside it true.
func Vary(formula *cnf.Formula, id cnf.ClauseID, variables []cnf.Variable, work *budget.Budget) (addable []cnf.Literal, rotations []Assignment, err error) {
	if err := edit.Charge(formula, work); err != nil {
		return nil, nil, err
	}
	solver := search.New(edit.Without(formula, id), nil, work)
	falsifying := edit.Negated(formula.Clause(id))
	for _, l := range falsifying {
		solver.Assert(l)
	}
	var unseen []cnf.Literal
	keepModel := func() error {
		rotation := Assignment{id, solver.Model(formula.Variables())}
		rotations = append(rotations, rotation)
		unseen = slices.DeleteFunc(unseen, rotation.Has)
		for _, l := range unseen {
			solver.SetPhase(l)
		}
		return work.Spend(keepSteps * int64(formula.Variables()))
	}
	isInClause := make([]bool, formula.Variables()+1)
	for _, l := range falsifying {
		isInClause[l.Variable()] = true
	}
	for _, v := range variables {
		if !isInClause[v] {
			unseen = append(unseen, v.Literal(true), v.Literal(false))
		}
	}
	if _, err := solver.Solve(nil); err != nil {
		return nil, nil, err
	}
	for err = keepModel(); err == nil && len(unseen) > 0; {
		var isPossible bool
		if isPossible, err = solver.Solve(unseen[:1]); isPossible {
			err = keepModel()
		} else {
			addable, unseen = append(addable, unseen[0]), unseen[1:]
		}
	}
	return addable, rotations, err
}
