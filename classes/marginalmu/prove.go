// Package marginalmu decides whether a minimally unsatisfiable formula needs every
// literal to stay minimal.
package marginalmu

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove deletes each literal in turn, and looks for a clause that becomes spare.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		assignments, err := minimality.Unfold(problem.Formula, proof.Rotations, problem.Budget)
		if err != nil {
			return nil, err
		}
		witness := certificate.MarginalMUShortenings{Refutation: proof.Refutation, Rotations: proof.Rotations}
		for id, clause := range problem.Formula.All() {
			for _, l := range clause {
				shortening, err := findSpare(problem, id, l, assignments)
				if err != nil {
					return nil, err
				}
				if shortening == nil {
					return certificate.MarginalMUShortening{Clause: id, Literal: l, Rotations: minimality.Fold(assignments...)}, nil
				}
				witness.Shortenings = append(witness.Shortenings, *shortening)
			}
		}
		return witness, nil
	})
}

// findSpare returns nil if no clause is spare once the literal is deleted, and has then
// mended the rotations to show that. Only one that leans on the literal needs a search,
// and its replacement is a rotation of the whole formula too.
func findSpare(problem *plugin.Problem, id cnf.ClauseID, deleted cnf.Literal, assignments []minimality.Assignment) (*certificate.Shortening, error) {
	rest := slices.DeleteFunc(slices.Clone(problem.Formula.Clause(id)), func(l cnf.Literal) bool { return l == deleted })
	if err := problem.Budget.Spend(int64(len(rest)) * int64(len(assignments))); err != nil {
		return nil, err
	}
	shortened, err := edit.Replacing(problem.Formula, id, rest)
	if err != nil {
		return nil, err
	}
	for index, assignment := range assignments {
		if assignment.Clause == id || slices.ContainsFunc(rest, assignment.Has) {
			continue
		}
		model, lemmas, err := minimality.Decide(edit.Without(shortened, assignment.Clause), problem.Budget)
		if err != nil {
			return nil, err
		}
		if lemmas != nil {
			return &certificate.Shortening{Clause: id, Literal: deleted, Spare: assignment.Clause, Refutation: lemmas}, nil
		}
		assignments[index].Literals = model
	}
	return nil, nil
}
