// Package satisfiable proves that a formula has a model, or that it has none.
package satisfiable

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove searches for a model or a refutation.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	model, refutation, err := search.Decide(problem.Formula, problem.Budget)
	switch {
	case err != nil:
		return nil, err
	case model != nil:
		return certificate.SatisfiableModel{Model: model}, nil
	}
	return certificate.SatisfiableRefutation{Refutation: refutation}, nil
}
