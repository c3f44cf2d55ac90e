package deficiency

import (
	"cmp"
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// branch takes a formula with no matching autarky, in which every variable occurs at
// least twice with each sign.
func (s *solver) branch(formula *cnf.Formula) (Answer, error) {
	variable, err := s.choose(formula)
	if err != nil {
		return Answer{}, err
	}
	s.choices++
	log := refutation.NewLog(formula)
	var units []cnf.ClauseID
	for _, l := range []cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		answer, err := s.solve(edit.Assuming(formula, l))
		if err != nil {
			return Answer{}, err
		}
		if answer.Refutation == nil {
			answer.Model[variable-1] = l
			return answer, nil
		}
		isShortened := func(id cnf.ClauseID) bool { return slices.Contains(formula.Clause(id), -l) }
		if !slices.ContainsFunc(refutation.Premises(formula, answer.Refutation), isShortened) {
			return answer, nil // it refutes the formula as it stands
		}
		units = append(units, discharge(log, formula, l, answer.Refutation))
	}
	return Answer{Refutation: log.Finish(log.Add(nil, units))}, nil
}

// discharge logs a refutation under the literal, with its negation added to each lemma.
// The same hints then prove it of the formula. It returns the last, which is a unit.
func discharge(log *refutation.Log, formula *cnf.Formula, l cnf.Literal, lemmas []certificate.Lemma) cnf.ClauseID {
	first, logged := cnf.ClauseID(formula.Clauses()+1), make([]cnf.ClauseID, len(lemmas))
	for index, lemma := range lemmas {
		for at, hint := range lemma.Hints {
			if hint >= first {
				lemma.Hints[at] = logged[hint-first]
			}
		}
		logged[index] = log.Add(append(slices.Clip(lemma.Literals), -l), lemma.Hints)
	}
	return logged[len(logged)-1]
}

// choose returns a variable each of whose values lowers the maximum deficiency, or
// leaves an empty clause. There is one: take a minimal set of variables that touches
// just one clause more than it has members, and any of them, or any variable if there
// is no such set.
func (s *solver) choose(formula *cnf.Formula) (cnf.Variable, error) {
	// With no matching autarky, the whole formula has the maximum deficiency.
	maximum := formula.Clauses() - formula.Variables()
	lowers := func(l cnf.Literal) bool {
		rest := edit.Assuming(formula, l)
		if implication.EmptyClause(rest) != 0 {
			return true
		}
		_, deficiency := matching.Maximum(rest).Violator()
		return deficiency < maximum
	}
	for _, variable := range byPromise(formula) {
		if err := s.charge(formula, 2); err != nil {
			return 0, err
		}
		if lowers(variable.Literal(true)) && lowers(variable.Literal(false)) {
			return variable, nil
		}
	}
	return 0, errors.New("no variable lowers the maximum deficiency, which is a bug in satcert")
}

// byPromise puts first the variables of many short clauses. The bound holds in any
// order, but this one follows units and keeps most trees far below it.
func byPromise(formula *cnf.Formula) []cnf.Variable {
	const unitWeight = 1 << 30
	weights, variables := make([]int64, formula.Variables()+1), lists.Variables(formula.Variables())
	for _, clause := range formula.All() {
		weight := int64(1) << max(0, 12-2*len(clause))
		if len(clause) == 1 {
			weight = unitWeight
		}
		for _, l := range clause {
			weights[l.Variable()] += weight
		}
	}
	slices.SortStableFunc(variables, func(a, b cnf.Variable) int { return cmp.Compare(weights[b], weights[a]) })
	return variables
}
