// Package lean proves that no autarky touches a clause, or finds one that does.
package lean

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove crosses out the variables of refutations until none is left or an autarky turns up.
// Where that is slow, it starts from the model or refutation that other classes share.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	search := func(work *budget.Budget) (certificate.Witness, error) {
		return witnessOf(autarky.Find(problem.Formula, work))
	}
	witness, err := budget.Briefly(problem.Budget, search)
	if !errors.Is(err, budget.ErrExhausted) {
		return witness, err
	}
	status, err := problem.Decide(certificate.ClassSatisfiable)
	if errors.Is(err, budget.ErrExhausted) {
		// One component may have a model, however hard the others are.
		return search(problem.Budget)
	} else if err != nil {
		return nil, err
	}
	if refuted, isRefuted := status.(certificate.SatisfiableRefutation); isRefuted {
		return witnessOf(autarky.FindAfter(problem.Formula, refuted.Refutation, problem.Budget))
	}
	return certificate.LeanAutarky{Autarky: status.(certificate.SatisfiableModel).Model}, nil
}

func witnessOf(found []cnf.Literal, refutations []certificate.Resolution, err error) (certificate.Witness, error) {
	switch {
	case err != nil:
		return nil, err
	case found != nil:
		return certificate.LeanAutarky{Autarky: found}, nil
	}
	return certificate.LeanRefutations{Refutations: refutations}, nil
}
