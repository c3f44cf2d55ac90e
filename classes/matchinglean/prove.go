// Package matchinglean proves that no matching autarky touches a clause, or finds one.
package matchinglean

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove takes both witnesses from one maximum matching.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	_, proof := matching.Reduce(problem.Formula)
	if len(proof.Autarky) > 0 {
		return certificate.MatchingLeanAutarky{Matching: proof.Autarky}, nil
	}
	return certificate.MatchingLeanSurplus{Surplus: proof.Surplus}, nil
}
