package minimality

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Saturate finds a core and widens each of its clauses in turn, as far as it stays
// unsatisfiable. It returns a model instead if the formula has one.
//
// One pass is enough. Widening a clause only lets the others have more rotations, so the
// ones that were found for an earlier clause still show that it can take no literal.
func Saturate(formula *cnf.Formula, work *budget.Budget) (_ *certificate.Saturation, model []cnf.Literal, err error) {
	core, model, err := cores.Minimal(formula, nil, work)
	if core == nil {
		return nil, model, err
	}
	saturation := &certificate.Saturation{
		Header: certificate.NewHeader(certificate.KindSaturation, formula), Core: core.Clauses, Rotations: core.Rotations,
	}
	part, err := subformula.NewCopier(formula).Copy(core.Clauses, formula.Clause)
	if err != nil {
		return nil, nil, err
	}
	widened, variables := part.Formula, Occurring(part.Formula)
	latest := Assignment{Literals: lists.AllFalse(part.Variables())}
	for id := range part.All() {
		addable, rotations, err := Vary(widened, id, variables, work)
		if err != nil {
			return nil, nil, err
		}
		for _, rotation := range Fold(append([]Assignment{latest}, rotations...)...)[1:] {
			whole := certificate.Rotation{Clause: part.WholeClause(rotation.Clause), Flip: lists.Map(rotation.Flip, part.WholeVariable)}
			saturation.Variations = append(saturation.Variations, whole)
		}
		latest = rotations[len(rotations)-1]
		for _, l := range addable {
			saturation.Additions = append(saturation.Additions, certificate.Pair{Clause: part.WholeClause(id), Literal: part.WholeLiteral(l)})
		}
		if widened, err = edit.Replacing(widened, id, slices.Concat(widened.Clause(id), addable)); err != nil {
			return nil, nil, err
		}
	}
	if widened, err = Widened(formula, saturation); err != nil {
		return nil, nil, err
	}
	if _, saturation.Refutation, err = search.Decide(widened, work); err != nil {
		return nil, nil, err
	}
	return saturation, nil, nil
}

// Widened returns the core with its additions. Variables and clauses keep their numbers.
func Widened(formula *cnf.Formula, saturation *certificate.Saturation) (*cnf.Formula, error) {
	added := map[cnf.ClauseID][]cnf.Literal{}
	for _, addition := range saturation.Additions {
		added[addition.Clause] = append(added[addition.Clause], addition.Literal)
	}
	return edit.Rewriting(subformula.Keeping(formula, saturation.Core), func(id cnf.ClauseID, clause []cnf.Literal) []cnf.Literal {
		return slices.Concat(clause, added[id])
	})
}
