// Package uniquelysatisfiable decides whether a formula has exactly one model.
package uniquelysatisfiable

import (
	"github.com/satcert/satcert/internal/plugin"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove enumerates up to two models, so in a class it takes twice the delay.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	tree, err := problem.Enumerate(2)
	if err != nil {
		return nil, err
	}
	var models [][]cnf.Literal
	for _, line := range tree {
		if line.Model != nil {
			model, err := line.Model.Literals(nil)
			if err != nil {
				return nil, err
			}
			models = append(models, model)
		}
	}
	switch len(models) {
	case 0:
		return problem.Decide(certificate.ClassSatisfiable)
	case 1:
		return certificate.UniquelySatisfiableTree{Tree: tree}, nil
	}
	return certificate.UniquelySatisfiableTwoModels{First: models[0], Second: models[1]}, nil
}
