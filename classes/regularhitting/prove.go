// Package regularhitting decides whether every two clauses clash in as many variables.
package regularhitting

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove compares each clause's clashes with all the others. If those are even for each
// clause, then they are for the formula, as any two clauses share a pair.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	if witness, err := problem.Decide(certificate.ClassHitting); err != nil || !plugin.IsYes(witness) {
		return witness, err
	}
	formula, clashes := problem.Formula, 1
	ids := subformula.IDs(formula)
	held := make([]bool, 2*formula.Variables()+1)
	clashesWith := func(id cnf.ClauseID) (count int) {
		for _, l := range formula.Clause(id) {
			if held[(-l).Index()] {
				count++
			}
		}
		return count
	}
	for index := 0; len(ids) > 1 && index < len(ids); index++ {
		if err := problem.Budget.Spend(int64(formula.Size() + len(ids))); err != nil {
			return nil, err
		}
		first, second := ids[index], ids[(index+1)%len(ids)]
		lists.Mark(held, formula.Clause(first), true)
		clashes = clashesWith(second)
		if at := slices.IndexFunc(ids, func(id cnf.ClauseID) bool { return id != first && clashesWith(id) != clashes }); at >= 0 {
			return certificate.RegularHittingTriple{First: first, Second: second, Third: ids[at]}, nil
		}
		lists.Mark(held, formula.Clause(first), false)
	}
	return certificate.RegularHittingClashes{Clashes: clashes}, nil
}
