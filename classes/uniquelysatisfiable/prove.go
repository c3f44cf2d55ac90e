// Package uniquelysatisfiable decides whether a formula has exactly one model.
package uniquelysatisfiable

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove enumerates up to two models, so in a class it takes twice the delay. Where that
// is slow, it first asks for the refutation that a formula with no model needs anyway.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	witness, err := budget.Briefly(problem.Budget, func(work *budget.Budget) (certificate.Witness, error) { return byTree(problem, work) })
	if !errors.Is(err, budget.ErrExhausted) {
		return witness, err
	}
	status, err := problem.Decide(certificate.ClassSatisfiable)
	if err == nil && !plugin.IsYes(status) || err != nil && !errors.Is(err, budget.ErrExhausted) {
		return status, err
	}
	return byTree(problem, problem.Budget)
}

func byTree(problem *plugin.Problem, work *budget.Budget) (certificate.Witness, error) {
	tree, err := problem.Enumerate(2, work)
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
