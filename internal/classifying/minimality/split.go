package minimality

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split finds a core under each value of the variable. It returns a model instead if
// the formula has one.
func Split(formula *cnf.Formula, variable cnf.Variable, work *budget.Budget) (_ *certificate.Splitting, model []cnf.Literal, err error) {
	if variable < 1 || int(variable) > formula.Variables() {
		return nil, nil, fmt.Errorf("there is no variable %d to split on; the formula has %d", variable, formula.Variables())
	}
	grouping := rules.Grouping(formula)
	var halves [2]certificate.Half
	for index, l := range []cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		half, model, err := cores.Minimal(edit.Assuming(formula, l), grouping, work)
		if err != nil {
			return nil, nil, err
		}
		if half == nil {
			model[variable-1] = l
			return nil, model, nil
		}
		halves[index] = certificate.Half{Core: half.Clauses, Refutation: half.Refutation, Rotations: half.Rotations}
	}
	return &certificate.Splitting{
		Header: certificate.NewHeader(certificate.KindSplitting, formula), Grouping: grouping,
		Variable: variable, WhenTrue: halves[0], WhenFalse: halves[1],
	}, nil, nil
}

// Shared returns the clauses that are in both halves, in the order of the first. With
// none, the splitting is disjunctive.
func Shared(splitting *certificate.Splitting) []cnf.ClauseID {
	isInSecond := map[cnf.ClauseID]bool{}
	for _, id := range splitting.WhenFalse.Core {
		isInSecond[id] = true
	}
	shared := []cnf.ClauseID{}
	for _, id := range splitting.WhenTrue.Core {
		if isInSecond[id] {
			shared = append(shared, id)
		}
	}
	return shared
}
