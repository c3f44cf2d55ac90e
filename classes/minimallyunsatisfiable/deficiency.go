package minimallyunsatisfiable

import (
	"errors"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/deficiency"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostDeficiency is the largest k for which 2^k is a bound worth half the budget.
const mostDeficiency = 12

// withinBound lets the search, which is mostly faster but has no bound, take about as
// many steps as judgeByDeficiency might, and then turns to that.
func withinBound(formula *cnf.Formula, work *budget.Budget, search func(*budget.Budget) (certificate.Witness, error)) (certificate.Witness, error) {
	steps, leaves := work.Left()/2, int64(formula.Clauses()+1)<<max(0, cores.Deficiency(formula))
	if each := linearSteps(formula); each < steps/leaves {
		steps = each * leaves
	}
	if witness, err := budget.Within(work, steps, search); !errors.Is(err, budget.ErrExhausted) {
		return witness, err
	}
	return judgeByDeficiency(formula, work)
}

// judgeByDeficiency decides the formula, and then the formula without each clause. With no
// matching autarky, none of these has a maximum deficiency above the formula's deficiency.
func judgeByDeficiency(formula *cnf.Formula, work *budget.Budget) (certificate.Witness, error) {
	whole, err := deficiency.Solve(formula, work)
	if err != nil {
		return nil, err
	}
	if whole.Refutation == nil {
		return certificate.MinimallyUnsatisfiableModel{Model: whole.Model}, nil
	}
	var rotations []certificate.Rotation
	isTrue := make([]bool, formula.Variables()+1)
	for id := range formula.All() {
		rest, err := deficiency.Solve(edit.Without(formula, id), work)
		if err != nil {
			return nil, err
		}
		if rest.Refutation != nil {
			return certificate.MinimallyUnsatisfiableSpareClause{Spare: id, Refutation: rest.Refutation}, nil
		}
		rotation := certificate.Rotation{Clause: id}
		for _, l := range rest.Model {
			if isTrue[l.Variable()] != (l > 0) {
				isTrue[l.Variable()], rotation.Flip = l > 0, append(rotation.Flip, l.Variable())
			}
		}
		rotations = append(rotations, rotation)
	}
	return certificate.MinimallyUnsatisfiableRotations{Deficiency: cores.Deficiency(formula), Refutation: whole.Refutation, Rotations: rotations}, nil
}
