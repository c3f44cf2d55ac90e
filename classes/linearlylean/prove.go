// Package linearlylean proves that no linear autarky touches a clause, or finds one.
package linearlylean

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/linear"
	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove looks for a pure literal and a matching autarky before it sets up a linear program.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	if sequence, _ := pure.Eliminate(problem.Formula); len(sequence) > 0 {
		return certificate.LinearlyLeanAutarkies{Autarkies: []certificate.LinearAutarky{{{Literal: sequence[0], Weight: "1"}}}}, nil
	}
	witness, err := problem.Decide(certificate.ClassMatchingLean)
	if _, isTouched := witness.(certificate.MatchingLeanAutarky); isTouched || err != nil {
		return witness, err
	}
	_, proof, err := linear.Reduce(problem.Formula, problem.Budget)
	switch {
	case err != nil:
		return nil, err
	case len(proof.Autarkies) > 0:
		return certificate.LinearlyLeanAutarkies{Autarkies: proof.Autarkies[:1]}, nil
	}
	return certificate.LinearlyLeanMultipliers{Multipliers: proof.Multipliers, Rank: proof.Rank}, nil
}
