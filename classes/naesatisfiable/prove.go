// Package naesatisfiable decides whether some assignment leaves no clause with all its
// literals equal.
package naesatisfiable

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove searches the clauses and their complements together.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	doubled, err := edit.WithComplements(problem.Formula)
	if err != nil {
		return nil, err
	}
	return problem.SearchUnless(certificate.ClassSatisfiable, certificate.No, func(work *budget.Budget) (certificate.Witness, error) {
		model, lemmas, err := search.Decide(doubled, work)
		if lemmas != nil {
			return certificate.NAESatisfiableRefutation{Lemmas: lemmas}, nil
		}
		return certificate.NAESatisfiableModel{Model: model}, err
	})
}
