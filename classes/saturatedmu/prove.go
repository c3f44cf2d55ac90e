// Package saturatedmu decides whether no clause of a minimally unsatisfiable formula
// can take another literal.
package saturatedmu

import (
	"slices"

	"github.com/satcert/satcert/internal/graphs/edit"
	"github.com/satcert/satcert/internal/minimality"
	"github.com/satcert/satcert/internal/plugin"
	"github.com/satcert/satcert/internal/search"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove varies the rotations of each clause, until one has a variable that they all fix.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		variables := minimality.Occurring(problem.Formula)
		var all []minimality.Assignment
		for id := range problem.Formula.All() {
			addable, rotations, err := minimality.Vary(problem.Formula, id, variables, problem.Budget)
			if err != nil {
				return nil, err
			}
			if addable != nil {
				return refuteWidened(problem, id, addable[0])
			}
			all = append(all, rotations...)
		}
		return certificate.SaturatedMUVariations{Refutation: proof.Refutation, Rotations: minimality.Fold(all...)}, nil
	})
}

func refuteWidened(problem *plugin.Problem, id cnf.ClauseID, l cnf.Literal) (certificate.Witness, error) {
	widened, err := edit.Replacing(problem.Formula, id, append(slices.Clone(problem.Formula.Clause(id)), l))
	if err != nil {
		return nil, err
	}
	_, lemmas, err := search.Decide(widened, problem.Budget)
	return certificate.SaturatedMUWidening{Clause: id, Literal: l, Lemmas: lemmas}, err
}
