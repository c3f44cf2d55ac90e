// Package quantified decides quantified 2-CNF and Horn formulas, and finds their minimal
// false subsets.
package quantified

import (
	"context"
	"fmt"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Solve is Decide with no limit.
func Solve(formula *cnf.Formula) (*certificate.Quantified, error) {
	return Decide(formula, budget.New(context.Background(), budget.Unlimited))
}

// Decide returns the proof that the formula is true, or that it is false. Variables
// outside the prefix are existential and outermost.
func Decide(formula *cnf.Formula, work *budget.Budget) (*certificate.Quantified, error) {
	answer, err := decide(formula, prefixOf(formula), work)
	if err != nil {
		return nil, err
	}
	answer.Header = certificate.NewHeader(certificate.KindQuantified, formula)
	return answer, nil
}

// decide takes the prefix apart from the clauses, as a part of a formula has none.
func decide(formula *cnf.Formula, bound prefix, work *budget.Budget) (*certificate.Quantified, error) {
	var long cnf.ClauseID
	for id, clause := range formula.All() {
		if len(clause) > 2 {
			long = id
			break
		}
	}
	if long == 0 {
		return solveBinary(formula, bound), nil
	}
	h, isHorn := newHornGame(formula, bound)
	if !isHorn {
		return nil, fmt.Errorf("clause %d has %d literals; a quantified formula is supported only if it is 2-CNF or Horn, "+
			"since in general the problem is PSPACE-complete", long, len(formula.Clause(long)))
	}
	return h.solve(work)
}

// A prefix says how each variable is bound.
type prefix struct {
	isUniversal []bool
	place       []int32 // from 1, or 0 for a variable that the file does not bind
}

func newPrefix(variables int) prefix {
	return prefix{make([]bool, variables+1), make([]int32, variables+1)}
}

func prefixOf(formula *cnf.Formula) prefix {
	p := newPrefix(formula.Variables())
	for index, quantifier := range formula.Prefix() {
		p.place[quantifier.Variable], p.isUniversal[quantifier.Variable] = int32(index+1), quantifier.Universal
	}
	return p
}
