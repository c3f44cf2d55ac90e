package family

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// minimalExtension adds clauses that forbid the models and nothing else (Handbook, 11.4.8).
// The chapter has one for each model. One for each of some disjoint cubes does as well: it
// alone is false on its cube, and no assignment outside the models falsifies it.
func minimalExtension(request Request) (plan, error) {
	formula := request.Formula
	e := extension{
		solver: search.New(formula, nil, budget.New(request.Context(), budget.Unlimited)),
		values: make([]cnf.Literal, formula.Variables()+1), clauses: lists.Clauses(formula),
	}
	err := e.forbid(nil, lists.Clauses(formula))
	return plan{variables: formula.Variables(), clauses: len(e.clauses), all: slices.Values(e.clauses)}, err
}

// An extension splits in the order of the file, and not as enumerate does, so that its
// bytes never change.
type extension struct {
	solver  *search.Solver
	values  []cnf.Literal // by variable: the cube's literal, or 0
	clauses [][]cnf.Literal
	added   int // literals
}

// forbid adds the clauses against the models in the cube, which satisfies all but the rest.
func (e *extension) forbid(cube []cnf.Literal, rest [][]cnf.Literal) error {
	if hasModel, err := e.solver.Solve(cube); !hasModel {
		return err
	}
	isTrue := func(l cnf.Literal) bool { return e.values[l.Variable()] == l }
	for len(rest) > 0 && slices.ContainsFunc(rest[0], isTrue) {
		rest = rest[1:]
	}
	if len(rest) == 0 {
		e.clauses = append(e.clauses, edit.Negated(cube))
		e.added += len(cube)
		if e.added > mostVariables { // these are held in memory, unlike the other families
			return fmt.Errorf("the clauses against the models would have more than %d literals", mostVariables)
		}
		return nil
	}
	open := rest[0][slices.IndexFunc(rest[0], func(l cnf.Literal) bool { return e.values[l.Variable()] == 0 })]
	for _, l := range []cnf.Literal{open, -open} {
		e.values[l.Variable()] = l
		if err := e.forbid(append(cube, l), rest); err != nil {
			return err
		}
	}
	e.values[open.Variable()] = 0
	return nil
}
