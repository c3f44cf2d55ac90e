// Package lean proves that no autarky touches a clause, or finds one that does.
package lean

import (
	"github.com/satcert/satcert/internal/plugin"
	"github.com/satcert/satcert/internal/search/autarky"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove crosses out the variables of refutations until none is left or an autarky turns up.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	found, refutations, err := autarky.Find(problem.Formula, problem.Budget)
	switch {
	case err != nil:
		return nil, err
	case found != nil:
		return certificate.LeanAutarky{Autarky: found}, nil
	}
	return certificate.LeanRefutations{Refutations: refutations}, nil
}
