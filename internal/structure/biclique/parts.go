// Package biclique covers clauses by bounded bicliques: groups of fewer than 2^t clauses,
// each with t variables of its own that occur in all of them. Signs play no part.
package biclique

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Parts returns a group for each clause of the largest matching autarky, and the connected
// parts of the other clauses, in which no variable of those groups occurs.
func Parts(formula *cnf.Formula) (groups []certificate.Group, parts []subformula.Part, err error) {
	kernel, proof := matching.Reduce(formula)
	for _, pair := range proof.Autarky {
		groups = append(groups, certificate.Group{Clauses: []cnf.ClauseID{pair.Clause}, Variables: []cnf.Variable{pair.Literal.Variable()}})
	}
	isWaiting, isWalked := make([]bool, formula.Clauses()+1), make([]bool, formula.Variables()+1)
	for _, id := range kernel {
		isWaiting[id] = true
	}
	copier := subformula.NewCopier(formula)
	for _, seed := range kernel {
		var ids []cnf.ClauseID
		take := func(reached ...cnf.ClauseID) {
			for _, id := range reached {
				if isWaiting[id] {
					isWaiting[id], ids = false, append(ids, id)
				}
			}
		}
		take(seed)
		if ids == nil {
			continue
		}
		for next := 0; next < len(ids); next++ {
			for _, l := range formula.Clause(ids[next]) {
				if !isWalked[l.Variable()] {
					isWalked[l.Variable()] = true
					take(holding(formula, l.Variable())...)
				}
			}
		}
		slices.Sort(ids)
		part, err := copier.Copy(ids, formula.Clause)
		if err != nil {
			return nil, nil, err
		}
		parts = append(parts, part)
	}
	return groups, parts, nil
}

// holding returns the clauses in which the variable occurs.
func holding(formula *cnf.Formula, variable cnf.Variable) []cnf.ClauseID {
	return slices.Concat(formula.Occurrences().Of(variable.Literal(true)), formula.Occurrences().Of(variable.Literal(false)))
}

// InWhole returns a group of the part as the whole formula numbers it.
func InWhole(part subformula.Part, group certificate.Group) (whole certificate.Group) {
	whole.Clauses = lists.Map(group.Clauses, part.WholeClause)
	whole.Variables = lists.Map(group.Variables, part.WholeVariable)
	slices.Sort(whole.Variables)
	return whole
}
