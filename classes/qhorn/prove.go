// Package qhorn decides whether a formula is q-Horn, and if so whether it is
// satisfiable.
package qhorn

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove follows Boros, Hammer and Sun. The valuation of the renaming graph keeps
// every two literals of a clause within 1, so only three halves can be too much,
// and a literal that it values ½ is valued ½ by any valuation that could do.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	valuation := implication.Valuation(formula)
	if id, halves := heavyClause(formula, valuation); id != 0 {
		witness := certificate.QHornHeavyClause{Clause: id}
		for _, l := range halves {
			witness.Chains = append(witness.Chains, implication.Renaming(formula).Chain(-l, l))
		}
		return witness, nil
	}
	model, refutation := solve(formula, valuation)
	if refutation != nil {
		return certificate.QHornRefutation{Ones: valuation.Preferred(), Refutation: refutation}, nil
	}
	return certificate.QHornModel{Ones: valuation.Preferred(), Model: model}, nil
}

// heavyClause returns the first clause with three literals valued ½, or 0.
func heavyClause(formula *cnf.Formula, valuation implication.Components) (cnf.ClauseID, []cnf.Literal) {
	if valuation.FirstTied() == 0 {
		return 0, nil
	}
	var halves []cnf.Literal
	for id, clause := range formula.All() {
		halves = halves[:0]
		for _, l := range clause {
			if !valuation.IsTied(l) {
				continue
			}
			halves = append(halves, l)
			if len(halves) == 3 {
				return id, halves
			}
		}
	}
	return 0, nil
}

// solve propagates the literals valued 1 and makes the others of them false. The
// clauses that this leaves have only their one or two halves, which is 2-CNF.
func solve(formula *cnf.Formula, valuation implication.Components) ([]cnf.Literal, []certificate.Lemma) {
	horn := propagation.Run(formula, valuation.Prefers)
	if horn.Conflict != 0 {
		return nil, []certificate.Lemma{{Hints: append(clausesOf(horn.Trace), horn.Conflict)}}
	}
	model := make([]cnf.Literal, formula.Variables())
	if valuation.FirstTied() != 0 {
		isTrue := func(l cnf.Literal) bool { return horn.IsFalse(-l) || valuation.Prefers(-l) && !horn.IsFalse(l) }
		isLeft := func(id cnf.ClauseID) bool { return !slices.ContainsFunc(formula.Clause(id), isTrue) }
		var paths []certificate.Chain
		if model, paths = implication.SolveBinary(formula.Derive(isLeft, valuation.IsTied)); paths != nil {
			return nil, refute(formula, horn, paths)
		}
	}
	for _, one := range valuation.Preferred() {
		model[one.Variable()-1] = -one
		if horn.IsFalse(-one) {
			model[one.Variable()-1] = one
		}
	}
	return model, nil
}

// refute turns paths from l to ¬l and back into the lemma ¬l and the empty one.
func refute(formula *cnf.Formula, horn *propagation.Result, paths []certificate.Chain) []certificate.Lemma {
	hints := func(path certificate.Chain) []cnf.ClauseID {
		clauses := clausesOf(untilConflict(formula, path))
		return append(clausesOf(horn.Support(clauses)), clauses...)
	}
	firstLemma := cnf.ClauseID(formula.Clauses() + 1)
	return []certificate.Lemma{
		{Literals: []cnf.Literal{-paths[0].From}, Hints: hints(paths[0])},
		{Hints: slices.Insert(hints(paths[1]), 0, firstLemma)},
	}
}

// untilConflict cuts a path where it first reaches the negation of a literal that
// it has passed, since strict hints must end at the first false clause.
func untilConflict(formula *cnf.Formula, path certificate.Chain) []certificate.Pair {
	passed := make([]bool, formula.Variables()+1)
	passed[path.From.Variable()] = true
	length := 0
	for ; !passed[path.Links[length].Literal.Variable()]; length++ {
		passed[path.Links[length].Literal.Variable()] = true
	}
	return path.Links[:length+1]
}

func clausesOf(steps []certificate.Pair) []cnf.ClauseID {
	return lists.Map(steps, func(step certificate.Pair) cnf.ClauseID { return step.Clause })
}
