// Package bicliquesatisfiable looks for a cover of the clauses by bounded bicliques, or
// for a reason that there is none.
package bicliquesatisfiable

import (
	"cmp"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/biclique"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove tries each part briefly both ways. Only if no change of signs refutes the
// formula does the search for a cover take the whole budget.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	if witness, err := problem.Decide(certificate.ClassMatched); err != nil || plugin.IsYes(witness) {
		return witness, err
	}
	groups, parts, err := biclique.Parts(problem.Formula)
	if err != nil {
		return nil, err
	}
	var open []subformula.Part
	for _, part := range parts {
		crowded, err := biclique.CrowdedCore(part, problem.Budget)
		if crowded != nil || err != nil {
			return certificate.BicliqueSatisfiableDemand{Core: crowded}, err
		}
		cover, err := biclique.CoverBriefly(part, problem.Budget)
		if err != nil {
			return nil, err
		}
		groups = append(groups, cover...)
		if cover == nil {
			open = append(open, part)
		}
	}
	if open != nil {
		// That class searches for a cover too, so if it gives up there is no more to try.
		if witness, err := problem.Decide(certificate.ClassVarSatisfiable); err != nil || !plugin.IsYes(witness) {
			return witness, err
		}
	}
	for _, part := range open {
		cover, err := biclique.Cover(part, problem.Budget)
		if cover == nil {
			return nil, cmp.Or(err, plugin.ErrNoWitness)
		}
		groups = append(groups, cover...)
	}
	return certificate.BicliqueSatisfiableCover{Groups: groups}, nil
}
