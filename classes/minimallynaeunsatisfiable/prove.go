// Package minimallynaeunsatisfiable decides whether a formula has no not-all-equal model, and
// needs every clause for that. For positive clauses: whether a hypergraph is minimally non-2-colourable.
package minimallynaeunsatisfiable

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove asks whether the clauses and their complements are minimally unsatisfiable.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	ids := subformula.IDs(formula)
	if at := slices.IndexFunc(ids, func(id cnf.ClauseID) bool { return len(formula.Clause(id)) == 0 }); at >= 0 {
		if len(ids) > 1 {
			return without(problem, ids[(at+1)%len(ids)])
		}
		found, err := minimality.Judge(formula, problem.Budget)
		return certificate.MinimallyNAEUnsatisfiableEmptyClause{Empty: ids[0], Alone: found.Rotations}, err
	}
	doubled, err := edit.WithComplements(formula)
	if err != nil {
		return nil, err
	}
	switch found, err := minimality.Judge(doubled, problem.Budget); {
	case err != nil:
		return nil, err
	case found.Spare != 0:
		// Changing every value turns the models without a clause into those without its
		// complement. So if one of the two is spare, both are.
		return without(problem, (found.Spare-1)%cnf.ClauseID(formula.Clauses())+1)
	case found.Rotations != nil:
		return certificate.MinimallyNAEUnsatisfiableRotations{Deficiency: cores.Deficiency(formula), Lemmas: found.Refutation, Rotations: found.Rotations}, nil
	default:
		return certificate.MinimallyNAEUnsatisfiableModel{Model: found.Model}, nil
	}
}

// without refutes what is left without a clause that is spare.
func without(problem *plugin.Problem, spare cnf.ClauseID) (certificate.Witness, error) {
	doubled, err := edit.WithComplements(edit.Without(problem.Formula, spare))
	if err != nil {
		return nil, err
	}
	_, lemmas, err := search.Decide(doubled, problem.Budget)
	return certificate.MinimallyNAEUnsatisfiableSpareClause{Spare: spare, Lemmas: lemmas}, err
}
