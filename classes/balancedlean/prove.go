// Package balancedlean proves that no balanced autarky touches a clause, or finds one.
package balancedlean

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove looks for an autarky of the clauses and their complements together.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	doubled, err := edit.WithComplements(problem.Formula)
	if err != nil {
		return nil, err
	}
	return problem.SearchUnless(certificate.ClassLean, certificate.Yes, func(work *budget.Budget) (certificate.Witness, error) {
		found, refutations, err := autarky.Find(doubled, work)
		if found != nil {
			return certificate.BalancedLeanAutarky{Autarky: found}, nil
		}
		return certificate.BalancedLeanRefutations{Refutations: refutations}, err
	})
}
