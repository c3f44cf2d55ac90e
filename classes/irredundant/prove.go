// Package irredundant decides whether some clause follows from the others.
package irredundant

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove starts from a model, or from the refutation if there is none.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		if !formula.HasClause(id) {
			return certificate.IrredundantTautology{Tautology: id}, nil
		}
	}
	status, err := problem.Decide(certificate.ClassSatisfiable)
	if errors.Is(err, budget.ErrExhausted) {
		// With a clause false the search is often far easier, as in the pigeonhole formulas.
		return budget.Briefly(problem.Budget, func(work *budget.Budget) (certificate.Witness, error) { return judge(formula, nil, work) })
	}
	switch status := status.(type) {
	case certificate.SatisfiableModel:
		return judge(formula, status.Model, problem.Budget)
	case certificate.SatisfiableRefutation:
		return judgeUnsatisfiable(problem, status.Refutation)
	}
	return nil, err
}

// judgeUnsatisfiable uses that such a formula is irredundant exactly if it is minimal.
func judgeUnsatisfiable(problem *plugin.Problem, lemmas []certificate.Lemma) (certificate.Witness, error) {
	cited := refutation.Premises(problem.Formula, lemmas)
	for id := range problem.Formula.All() {
		if _, isCited := slices.BinarySearch(cited, id); !isCited {
			return certificate.IrredundantSpareClause{Spare: id, Refutation: lemmas}, nil
		}
	}
	minimal, err := problem.Decide(certificate.ClassMinimallyUnsatisfiable)
	if err != nil {
		return nil, err
	}
	switch minimal := minimal.(type) {
	case certificate.MinimallyUnsatisfiableRotations:
		return certificate.IrredundantRotations{Rotations: minimal.Rotations}, nil
	case certificate.MinimallyUnsatisfiableSpareClause:
		return certificate.IrredundantSpareClause(minimal), nil
	}
	return judge(problem.Formula, nil, problem.Budget)
}

// judge looks for a rotation of each clause near the model, which may be nil.
func judge(formula *cnf.Formula, model []cnf.Literal, work *budget.Budget) (certificate.Witness, error) {
	rotations, implied, err := minimality.RotateAll(formula, model, work)
	if err != nil {
		return nil, err
	}
	if implied == 0 {
		return certificate.IrredundantRotations{Rotations: rotations}, nil
	}
	_, lemmas, err := search.Decide(edit.Assuming(edit.Without(formula, implied), edit.Negated(formula.Clause(implied))...), work)
	return certificate.IrredundantImplied{Implied: implied, Lemmas: lemmas}, err
}
