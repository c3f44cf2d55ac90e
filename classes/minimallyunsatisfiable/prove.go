// Package minimallyunsatisfiable proves that a formula is unsatisfiable and needs
// every clause to be so, or that it is not.
package minimallyunsatisfiable

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/cores/singular"
	"github.com/satcert/satcert/internal/structure/coverage"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// trialSteps is what the plain search may spend for each literal of a formula of
// deficiency 1 or 2. It is ample for a Horn formula.
const trialSteps = 400

// Prove takes the first way that applies, and leaves unbounded search for last.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	if found, _ := autarky.Matching(formula); found != nil {
		return certificate.LeanAutarky{Autarky: found}, nil
	}
	if witness, err := bySum(problem); witness != nil || err != nil {
		return witness, err
	}
	if cores.Deficiency(formula) > mostDeficiency {
		return judgeSharing(problem)
	}
	return withinBound(formula, problem.Budget, func(work *budget.Budget) (certificate.Witness, error) { return search(formula, work) })
}

// search uses singular resolution where that leaves little to search.
func search(formula *cnf.Formula, work *budget.Budget) (certificate.Witness, error) {
	plainly := func(work *budget.Budget) (certificate.Witness, error) {
		found, err := minimality.Judge(formula, work)
		return witnessOf(formula, found, err)
	}
	if cores.Deficiency(formula) > 2 {
		return plainly(work)
	}
	// Resolvents can take quadratic space where the search needs linear.
	if witness, err := budget.Within(work, linearSteps(formula), plainly); !errors.Is(err, budget.ErrExhausted) {
		return witness, err
	}
	reduction, err := singular.Eliminate(formula, work)
	if err != nil {
		return nil, err
	}
	found, err := cores.Judge(formula, reduction, work)
	return witnessOf(formula, found, err)
}

func linearSteps(formula *cnf.Formula) int64 {
	return trialSteps * int64(formula.Size()+formula.Clauses()+formula.Variables())
}

// bySum settles every hitting formula, and any other whose clauses are too few and too
// long to falsify all assignments. It returns nil for the rest.
func bySum(problem *plugin.Problem) (certificate.Witness, error) {
	switch coverage.Uncovered(problem.Formula).Sign() {
	case 1:
		model, err := coverage.Model(problem.Formula, problem.Budget)
		if err != nil {
			return nil, err
		}
		return certificate.MinimallyUnsatisfiableModel{Model: model}, nil
	case 0:
		witness, err := problem.Decide(certificate.ClassHitting)
		if err != nil {
			return nil, err
		}
		if plugin.IsYes(witness) {
			return certificate.MinimallyUnsatisfiableHitting{Deficiency: cores.Deficiency(problem.Formula)}, nil
		}
	}
	return nil, nil
}

// judgeSharing turns from a brief search of its own to the model or refutation that
// other classes share. Only that search is brief, so no clause is tested twice.
func judgeSharing(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	whole, err := singular.None(formula)
	if err != nil {
		return nil, err
	}
	found, err := budget.Briefly(problem.Budget, func(work *budget.Budget) (cores.Judgement, error) { return cores.Status(whole, work) })
	if errors.Is(err, budget.ErrExhausted) {
		found, err = sharedStatus(problem)
	}
	if err == nil && found.Refutation != nil {
		found, err = cores.JudgeRefuted(formula, whole, found.Refutation, problem.Budget)
	}
	return witnessOf(formula, found, err)
}

func sharedStatus(problem *plugin.Problem) (cores.Judgement, error) {
	status, err := problem.Decide(certificate.ClassSatisfiable)
	if err != nil {
		return cores.Judgement{}, err
	}
	if refuted, isRefuted := status.(certificate.SatisfiableRefutation); isRefuted {
		return cores.Judgement{Refutation: refuted.Refutation}, nil
	}
	return cores.Judgement{Model: status.(certificate.SatisfiableModel).Model}, nil
}

func witnessOf(formula *cnf.Formula, found cores.Judgement, err error) (certificate.Witness, error) {
	switch {
	case err != nil:
		return nil, err
	case found.Spare != 0:
		return certificate.MinimallyUnsatisfiableSpareClause{Spare: found.Spare, Refutation: found.Refutation}, nil
	case found.Rotations != nil:
		return certificate.MinimallyUnsatisfiableRotations{Deficiency: cores.Deficiency(formula), Refutation: found.Refutation, Rotations: found.Rotations}, nil
	}
	return certificate.MinimallyUnsatisfiableModel{Model: found.Model}, nil
}
