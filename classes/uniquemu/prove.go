// Package uniquemu decides whether an unsatisfiable formula has exactly one model
// without any one clause.
package uniquemu

import (
	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove looks for a second rotation of each clause.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		assignments, err := minimality.Unfold(problem.Formula, proof.Rotations, problem.Budget)
		if err != nil {
			return nil, err
		}
		witness := certificate.UniqueMURefutations{Refutation: proof.Refutation, Rotations: proof.Rotations}
		variables := minimality.Occurring(problem.Formula)
		for _, first := range assignments {
			second, lemmas, err := minimality.SecondRotation(problem.Formula, first, variables, problem.Budget)
			if err != nil {
				return nil, err
			}
			if second != nil {
				return certificate.UniqueMUTwoModels{Rotations: minimality.Fold(first, *second)}, nil
			}
			witness.Refutations = append(witness.Refutations, lemmas)
		}
		return witness, nil
	})
}
