// Package edit makes, for provers, the edited formulas that witnesses speak of.
// Variables and clauses keep their numbers.
package edit

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// copySteps is the price of each literal, clause and variable of a copy. It covers
// loading the copy into a search, and is more than the verifier pays for its own.
const copySteps = 100

// Charge pays for one edited copy of the formula. A prover that makes many calls it.
func Charge(formula *cnf.Formula, work *budget.Budget) error {
	return work.Spend(copySteps * int64(1+formula.Size()+formula.Clauses()+formula.Variables()))
}

// Without returns the formula without the clause.
func Without(formula *cnf.Formula, left cnf.ClauseID) *cnf.Formula {
	return formula.Derive(func(id cnf.ClauseID) bool { return id != left }, nil)
}

// Assuming returns the clauses that the literals do not satisfy, without their negations.
func Assuming(formula *cnf.Formula, literals ...cnf.Literal) *cnf.Formula {
	assumed := make([]bool, 2*formula.Variables()+1)
	lists.Mark(assumed, literals, true)
	isTrue := func(l cnf.Literal) bool { return assumed[l.Index()] }
	isUnsatisfied := func(id cnf.ClauseID) bool { return !slices.ContainsFunc(formula.Clause(id), isTrue) }
	return formula.Derive(isUnsatisfied, func(l cnf.Literal) bool { return !isTrue(-l) })
}

// Rewriting returns the formula with each clause as the function gives it. It has more
// variables if the function brings any.
func Rewriting(formula *cnf.Formula, rewrite func(cnf.ClauseID, []cnf.Literal) []cnf.Literal) (*cnf.Formula, error) {
	clauses := make([][]cnf.Literal, formula.Clauses())
	for id, clause := range formula.All() {
		clauses[id-1] = rewrite(id, clause)
	}
	return build(formula, clauses, formula.HasClause)
}

// Replacing returns the formula with these literals in the place of the clause.
func Replacing(formula *cnf.Formula, replaced cnf.ClauseID, literals []cnf.Literal) (*cnf.Formula, error) {
	return Rewriting(formula, func(id cnf.ClauseID, clause []cnf.Literal) []cnf.Literal {
		if id == replaced {
			return literals
		}
		return clause
	})
}

// WithComplements returns the formula in which clause m + i is clause i with all its
// signs changed.
func WithComplements(formula *cnf.Formula) (*cnf.Formula, error) {
	m := cnf.ClauseID(formula.Clauses())
	clauses := make([][]cnf.Literal, 2*m)
	for id, clause := range formula.All() {
		clauses[id-1], clauses[m+id-1] = clause, Negated(clause)
	}
	return build(formula, clauses, func(id cnf.ClauseID) bool { return formula.HasClause(id) || formula.HasClause(id-m) })
}

// Negated returns the negations of the literals. It is never nil.
func Negated(literals []cnf.Literal) []cnf.Literal {
	negations := make([]cnf.Literal, len(literals))
	for index, l := range literals {
		negations[index] = -l
	}
	return negations
}

func build(original *cnf.Formula, clauses [][]cnf.Literal, isPresent func(cnf.ClauseID) bool) (*cnf.Formula, error) {
	formula, err := cnf.New(original.Variables(), clauses)
	if err != nil {
		return nil, err
	}
	return formula.Derive(isPresent, nil), nil
}
