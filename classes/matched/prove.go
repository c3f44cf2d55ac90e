// Package matched decides whether each clause can be given a variable of its own.
package matched

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove finds a maximum matching. If it misses a clause, the matching and a Hall
// violator together show the maximum deficiency.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	maximum := matching.Maximum(problem.Formula)
	violator, deficiency := maximum.Violator()
	if deficiency == 0 {
		return certificate.MatchedMatching{Matching: maximum.Pairs()}, nil
	}
	witness := certificate.MatchedDeficiency{Violator: violator, Matching: maximum.Pairs(), MaximumDeficiency: deficiency}
	if problem.WantsBackdoor {
		if err := addBackdoor(&witness, problem.Formula, problem.Budget); err != nil {
			return nil, err
		}
	}
	return witness, nil
}
