// Package balancedlinearlylean decides whether a formula's clause-variable matrix has
// full column rank.
package balancedlinearlylean

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/linear"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove returns the pivots of an elimination, or a solution of Ax = 0.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	_, proof, err := linear.ReduceBalanced(problem.Formula, problem.Budget)
	switch {
	case err != nil:
		return nil, err
	case len(proof.Autarkies) > 0:
		return certificate.BalancedLinearlyLeanAutarkies{Autarkies: proof.Autarkies[:1]}, nil
	}
	return certificate.BalancedLinearlyLeanRank{Rank: proof.Rank}, nil
}
