package varsatisfiable

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A signing is a formula's clauses in order, each literal in its place with either sign.
type signing [][]cnf.Literal

func ownSigns(formula *cnf.Formula) signing { return lists.Map(lists.Clauses(formula), slices.Clone) }

// rounds is how many balanced signings are tried on a part that is too large for a table.
const rounds = 32

// oppose returns nil if all the signs that it tries have a model.
func oppose(part subformula.Part, work *budget.Budget) (certificate.Witness, error) {
	random := rand.New(rand.NewPCG(1, 1))
	if part.Variables() <= mostTabulated {
		signed, err := signsByTable(part.Formula, random, work)
		if signed == nil {
			return nil, err
		}
		return refute(part, signed, work)
	}
	for range rounds {
		if err := edit.Charge(part.Formula, work); err != nil {
			return nil, err
		}
		if witness, err := refute(part, balancedSigns(part.Formula, random), work); witness != nil || err != nil {
			return witness, err
		}
	}
	return nil, nil
}

// refute returns nil if the part has a model under these signs. A witness changes only
// the clauses that its refutation cites.
func refute(part subformula.Part, signed signing, work *budget.Budget) (certificate.Witness, error) {
	formula, err := cnf.New(part.Variables(), signed)
	if err != nil {
		return nil, err
	}
	_, lemmas, err := search.Decide(formula, work)
	if lemmas == nil {
		return nil, err
	}
	witness := certificate.VarSatisfiableSigns{Lemmas: lemmas}
	for _, id := range refutation.Premises(formula, lemmas) {
		for at, l := range part.Clause(id) {
			if signed[id-1][at] != l {
				witness.Changes = append(witness.Changes, certificate.Pair{Clause: part.WholeClause(id), Literal: part.WholeLiteral(l)})
			}
		}
	}
	for index, lemma := range lemmas {
		witness.Lemmas[index] = certificate.Lemma{Literals: lists.Map(lemma.Literals, part.WholeLiteral), Hints: lists.Map(lemma.Hints, part.WholeClause)}
	}
	return witness, nil
}

// signsOfAConflict propagates with no regard to signs: a clause with one variable that is
// not yet forced forces it. If another clause has none, it returns signs that make this
// real propagation, and otherwise nil.
func signsOfAConflict(formula *cnf.Formula) signing {
	signed, forced := ownSigns(formula), make([]cnf.Literal, formula.Variables()+1)
	open := make([]int, formula.Clauses()+1)
	var ready []cnf.ClauseID
	for id, clause := range formula.All() {
		open[id] = len(clause)
		if len(clause) < 2 {
			ready = append(ready, id)
		}
	}
	for next := 0; next < len(ready); next++ {
		var unit cnf.Literal
		clause := signed[ready[next]-1]
		for at, l := range clause {
			if value := forced[l.Variable()]; value != 0 {
				clause[at] = -value
			} else {
				unit = l
			}
		}
		if unit == 0 {
			return signed
		}
		forced[unit.Variable()] = unit
		for _, id := range slices.Concat(formula.Occurrences().Of(unit), formula.Occurrences().Of(-unit)) {
			open[id]--
			if open[id] == 1 {
				ready = append(ready, id)
			}
		}
	}
	return nil
}

// balancedSigns alternates each variable's sign through its clauses, the shortest first
// and otherwise at random. Such a formula loses its models sooner than a random one.
func balancedSigns(formula *cnf.Formula, random *rand.Rand) signing {
	signed, isPositive := ownSigns(formula), make([]bool, formula.Variables()+1)
	order := random.Perm(len(signed))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(len(signed[a]), len(signed[b])) })
	for _, index := range order {
		for at, l := range signed[index] {
			variable := l.Variable()
			isPositive[variable] = !isPositive[variable]
			signed[index][at] = variable.Literal(isPositive[variable])
		}
	}
	return signed
}
