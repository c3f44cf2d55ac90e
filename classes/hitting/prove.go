// Package hitting proves that every two clauses clash, or finds two that do not.
package hitting

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/coverage"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove tries the pairs in order. In most formulas one of the first few settles it.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	held := make([]bool, 2*formula.Variables()+1)
	for first, clause := range formula.All() {
		lists.Mark(held, clause, true)
		second, steps := nextWithoutClash(formula, first, held)
		if second != 0 {
			return certificate.HittingPair{First: first, Second: second}, nil
		}
		if err := problem.Budget.Spend(steps); err != nil {
			return nil, err
		}
		lists.Mark(held, clause, false)
	}
	return certificate.HittingClashes{Models: certificate.Decimal(coverage.Uncovered(formula).String())}, nil
}

// nextWithoutClash returns a later clause that negates none of the held literals, or 0.
func nextWithoutClash(formula *cnf.Formula, after cnf.ClauseID, held []bool) (id cnf.ClauseID, steps int64) {
clauses:
	for id := after + 1; int(id) <= formula.Clauses(); id++ {
		steps++
		if !formula.HasClause(id) {
			continue
		}
		for _, l := range formula.Clause(id) {
			steps++
			if held[(-l).Index()] {
				continue clauses
			}
		}
		return id, steps
	}
	return 0, steps
}
