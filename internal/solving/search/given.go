package search

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// copyCost is the steps that it takes to copy a literal into a part.
const copyCost = 8

// DecideGiven is Decide for the models that make some literals false and satisfy some
// further clauses. Those clauses are numbered on from the formula's, and the lemmas
// from them. A variable that nothing constrains is false in the model.
func DecideGiven(formula *cnf.Formula, falses []cnf.Literal, clauses [][]cnf.Literal, work *budget.Budget) (model []cnf.Literal, lemmas []certificate.Lemma, err error) {
	isFalse := make([]bool, 2*formula.Variables()+1)
	lists.Mark(isFalse, falses, true)
	part, err := leftOf(formula, clauses, isFalse)
	if err == nil {
		err = work.Spend(int64(formula.Size() + formula.Variables() + copyCost*part.Size()))
	}
	if err != nil {
		return nil, nil, err
	}
	partModel, lemmas, err := Decide(part.Formula, work)
	if partModel == nil {
		for _, lemma := range lemmas {
			renumber(lemma, part, len(clauses))
		}
		return nil, lemmas, err
	}
	model = lists.Assignment(formula.Variables(), func(v cnf.Variable) bool { return isFalse[v.Literal(false).Index()] })
	for _, l := range partModel {
		whole := part.WholeLiteral(l)
		model[whole.Variable()-1] = whole
	}
	return model, nil, nil
}

// leftOf copies the clauses that have no true literal, without their false ones.
func leftOf(formula *cnf.Formula, further [][]cnf.Literal, isFalse []bool) (subformula.Part, error) {
	isTrue := func(l cnf.Literal) bool { return isFalse[(-l).Index()] }
	var ids []cnf.ClauseID
	for id, clause := range formula.All() {
		if !slices.ContainsFunc(clause, isTrue) {
			ids = append(ids, id)
		}
	}
	for index, clause := range further {
		if !slices.ContainsFunc(clause, isTrue) {
			ids = append(ids, cnf.ClauseID(formula.Clauses()+1+index))
		}
	}
	var open []cnf.Literal
	return subformula.NewCopier(formula).Copy(ids, func(id cnf.ClauseID) []cnf.Literal {
		if formula.HasClause(id) {
			open = append(open[:0], formula.Clause(id)...)
		} else {
			open = append(open[:0], further[int(id)-formula.Clauses()-1]...)
		}
		return slices.DeleteFunc(open, func(l cnf.Literal) bool { return isFalse[l.Index()] })
	})
}

// renumber turns a lemma of the part into one of the whole and so many further clauses.
func renumber(lemma certificate.Lemma, part subformula.Part, further int) {
	for index, l := range lemma.Literals {
		lemma.Literals[index] = part.WholeLiteral(l)
	}
	for index, hint := range lemma.Hints {
		lemma.Hints[index] = part.WholeClause(hint)
		if int(hint) > part.Clauses() {
			lemma.Hints[index] += cnf.ClauseID(further)
		}
	}
}
