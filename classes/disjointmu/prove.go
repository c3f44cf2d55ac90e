// Package disjointmu decides whether every variable splits a minimally unsatisfiable
// formula into two cores that share no clause.
package disjointmu

import (
	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove tries to refute, under each literal, the clauses whose rotations make it true.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		assignments, err := minimality.Unfold(problem.Formula, proof.Rotations, problem.Budget)
		if err != nil {
			return nil, err
		}
		witness := certificate.DisjointMURefutations{Refutation: proof.Refutation, Rotations: proof.Rotations}
		for _, v := range minimality.Occurring(problem.Formula) {
			for _, l := range []cnf.Literal{v.Literal(false), v.Literal(true)} {
				// The price is the whole formula's, however small the side is.
				if err := edit.Charge(problem.Formula, problem.Budget); err != nil {
					return nil, err
				}
				model, lemmas, err := minimality.Decide(sideOf(problem.Formula, assignments, l), problem.Budget)
				if err != nil {
					return nil, err
				}
				if lemmas == nil {
					model[v-1] = l
					return certificate.DisjointMUOverlap{Rotations: proof.Rotations, Literal: l, Assignment: model}, nil
				}
				witness.Refutations = append(witness.Refutations, lemmas)
			}
		}
		return witness, nil
	})
}

func sideOf(formula *cnf.Formula, assignments []minimality.Assignment, l cnf.Literal) *cnf.Formula {
	var ids []cnf.ClauseID
	for _, assignment := range assignments {
		if assignment.Has(l) {
			ids = append(ids, assignment.Clause)
		}
	}
	return edit.Assuming(subformula.Keeping(formula, ids), l)
}
