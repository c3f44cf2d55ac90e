// Package saturatedmu decides whether no clause of a minimally unsatisfiable formula
// can take another literal.
package saturatedmu

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove varies the rotations of each clause, until one has a variable that they all fix.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	return minimality.Within(problem, func(proof minimality.Proof) (certificate.Witness, error) {
		variables := minimality.Occurring(problem.Formula)
		var all []minimality.Assignment
		for id := range problem.Formula.All() {
			addable, rotations, err := minimality.Vary(problem.Formula, id, variables, problem.Budget)
			if err != nil {
				return nil, err
			}
			if addable != nil {
				return refuteWidened(problem, proof, id, addable[0])
			}
			all = append(all, rotations...)
		}
		return certificate.SaturatedMUVariations{Refutation: proof.Refutation, Rotations: minimality.Fold(all...)}, nil
	})
}

// refuteWidened searches briefly. Past that, it derives the clause as it was, which is
// mostly easy, and goes on with the formula's own refutation.
func refuteWidened(problem *plugin.Problem, proof minimality.Proof, id cnf.ClauseID, l cnf.Literal) (certificate.Witness, error) {
	widened, err := edit.Replacing(problem.Formula, id, append(slices.Clone(problem.Formula.Clause(id)), l))
	if err != nil {
		return nil, err
	}
	lemmas, err := budget.Try(problem.Budget, problem.Budget.Left()/20, func(work *budget.Budget) ([]certificate.Lemma, error) {
		_, lemmas, err := search.Decide(widened, work)
		return lemmas, err
	})
	if lemmas == nil && err == nil {
		if _, lemmas, err = search.DecideGiven(widened, problem.Formula.Clause(id), nil, problem.Budget); err == nil {
			lemmas = splice(problem.Formula, id, lemmas, proof.Refutation)
		}
	}
	return certificate.SaturatedMUWidening{Clause: id, Literal: l, Lemmas: lemmas}, err
}

// splice takes a refutation that holds where the clause is false. With the clause's
// literals added, its lemmas hold everywhere and the last is the clause, which the
// formula's refutation can then cite.
func splice(formula *cnf.Formula, id cnf.ClauseID, whereFalse, refutation []certificate.Lemma) (lemmas []certificate.Lemma) {
	for _, lemma := range whereFalse {
		lemmas = append(lemmas, certificate.Lemma{Literals: slices.Concat(lemma.Literals, formula.Clause(id)), Hints: lemma.Hints})
	}
	last, added := cnf.ClauseID(formula.Clauses()), cnf.ClauseID(len(whereFalse))
	for _, lemma := range refutation {
		lemma.Hints = slices.Clone(lemma.Hints)
		for index, hint := range lemma.Hints {
			if hint == id {
				lemma.Hints[index] = last + added
			} else if hint > last {
				lemma.Hints[index] += added
			}
		}
		lemmas = append(lemmas, lemma)
	}
	return lemmas
}
