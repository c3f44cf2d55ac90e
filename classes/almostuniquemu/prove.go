// Package almostuniquemu decides whether a minimally unsatisfiable formula has exactly
// one model without any one clause, with at most one exception.
package almostuniquemu

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove takes the exception from unique-mu, and looks for another.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		unique, err := problem.Decide(certificate.ClassUniqueMU)
		exception, hasException := unique.(certificate.UniqueMUTwoModels)
		if err != nil || !hasException {
			return unique, err
		}
		assignments, err := minimality.Unfold(problem.Formula, proof.Rotations, problem.Budget)
		if err != nil {
			return nil, err
		}
		// The clauses before the exception are known to have no second rotation. They
		// go last, since only a yes needs their refutations.
		at := slices.IndexFunc(assignments, func(a minimality.Assignment) bool { return a.Clause == exception.Rotations[0].Clause })
		assignments = slices.Concat(assignments[at:], assignments[:at])
		witness := certificate.AlmostUniqueMURefutations{Refutation: proof.Refutation, Rotations: minimality.Fold(assignments...)}
		variables := minimality.Occurring(problem.Formula)
		for _, first := range assignments[1:] {
			second, lemmas, err := minimality.SecondRotation(problem.Formula, first, variables, problem.Budget)
			if err != nil {
				return nil, err
			}
			if second != nil {
				return certificate.AlmostUniqueMUTwoClauses{One: exception.Rotations, Other: minimality.Fold(first, *second)}, nil
			}
			witness.Refutations = append(witness.Refutations, lemmas)
		}
		return witness, nil
	})
}
