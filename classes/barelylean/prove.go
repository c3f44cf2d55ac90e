// Package barelylean decides whether a lean formula needs every clause to be so.
package barelylean

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove looks for an autarky without each clause in turn.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	witness, err := problem.Decide(certificate.ClassLean)
	lean, isLean := witness.(certificate.LeanRefutations)
	if err != nil || !isLean {
		return witness, err
	}
	if spare := firstUnused(problem.Formula, lean.Refutations); spare != 0 {
		return certificate.BarelyLeanSpareClause{Spare: spare, Refutations: lean.Refutations}, nil
	}
	var autarkies [][]cnf.Literal
	for id := range problem.Formula.All() {
		// Once for the copy, and once for keeping an autarky that may set every variable.
		if err := cmp.Or(edit.Charge(problem.Formula, problem.Budget), edit.Charge(problem.Formula, problem.Budget)); err != nil {
			return nil, err
		}
		found, refutations, err := autarky.Find(edit.Without(problem.Formula, id), problem.Budget)
		if err != nil {
			return nil, err
		}
		if found == nil {
			return certificate.BarelyLeanSpareClause{Spare: id, Refutations: refutations}, nil
		}
		autarkies = append(autarkies, found)
	}
	return certificate.BarelyLeanAutarkies{Refutations: lean.Refutations, Autarkies: autarkies}, nil
}

// firstUnused returns a clause that no refutation cites, or 0. They cross out every
// variable without it.
func firstUnused(formula *cnf.Formula, refutations []certificate.Resolution) cnf.ClauseID {
	isCited := make([]bool, formula.Clauses()+1)
	for _, refutation := range refutations {
		for _, id := range slices.Concat(refutation...) {
			if formula.HasClause(id) {
				isCited[id] = true
			}
		}
	}
	for id := range formula.All() {
		if !isCited[id] {
			return id
		}
	}
	return 0
}
