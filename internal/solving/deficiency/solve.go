// Package deficiency decides a formula in 2^k times a polynomial, where k is its maximum
// deficiency: the most by which some clauses outnumber their variables. The method is
// Szeider's, from "Minimal unsatisfiable formulas with bounded clause-variable difference
// are fixed-parameter tractable" (2004).
package deficiency

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/autarky"
	"github.com/satcert/satcert/internal/solving/cores/singular"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An Answer has a model, with a literal for each variable in order, or else a refutation.
type Answer struct {
	Model      []cnf.Literal
	Refutation []certificate.Lemma
}

// A Result is an answer with the size of the tree that gave it.
type Result struct {
	Answer
	// Choices counts the nodes that branch, and Leaves the others. There are at most 2^k leaves.
	Choices, Leaves int
}

// Solve decides the formula.
func Solve(formula *cnf.Formula, work *budget.Budget) (Result, error) {
	s := &solver{work: work}
	answer, err := s.solve(formula)
	return Result{answer, s.choices, s.leaves}, err
}

type solver struct {
	work            *budget.Budget
	choices, leaves int
}

// matchingSteps is the price, for each literal, clause and variable, of a copy and a matching.
const matchingSteps = 20

func (s *solver) charge(formula *cnf.Formula, matchings int64) error {
	return s.work.Spend(matchings * matchingSteps * int64(8+formula.Size()+formula.Clauses()+formula.Variables()))
}

// solve removes autarkies and singular variables until there are none, and then branches.
// Neither raises the maximum deficiency: some resolvents stand for as many side clauses
// and the main one, which have one variable more.
func (s *solver) solve(formula *cnf.Formula) (Answer, error) {
	if err := s.charge(formula, 3); err != nil {
		return Answer{}, err
	}
	if empty := implication.EmptyClause(formula); empty != 0 {
		s.leaves++
		return Answer{Refutation: []certificate.Lemma{{Hints: []cnf.ClauseID{empty}}}}, nil
	}
	removed, kernel := autarky.WithoutSearch(formula)
	reduction, err := singular.Eliminate(subformula.Keeping(formula, kernel), s.work)
	if err != nil {
		return Answer{}, err
	}
	var inner Answer
	switch residue := reduction.Residue.Formula; {
	case residue.Clauses() == 0:
		s.leaves++
	case len(removed) == 0 && reduction.IsNone():
		inner, err = s.branch(residue)
	default:
		inner, err = s.solve(residue)
	}
	if err != nil {
		return Answer{}, err
	}
	if inner.Refutation != nil {
		return Answer{Refutation: reduction.LiftRefutation(inner.Refutation)}, nil
	}
	model := reduction.LiftModel(inner.Model, 0)
	for _, l := range removed {
		model[l.Variable()-1] = l
	}
	return Answer{Model: model}, nil
}
