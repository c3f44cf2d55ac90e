// Package linearlysatisfiable decides whether simple linear autarkies remove
// every clause of a formula.
package linearlysatisfiable

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear"
	"github.com/satcert/satcert/proofs/certificate"
)

// largeSize is the number of literals from which other provers are asked for a
// shortcut before any linear program is set up.
const largeSize = 100_000

// Prove returns weights or a lean core. If the budget allows neither, a
// pure-literal-matched formula is still known to be in the class.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	if problem.Formula.Size() >= largeSize {
		if witness, err := proveByEqualWeights(problem); witness != nil || err != nil {
			return witness, err
		}
	}
	autarkies, core, err := linear.Decide(problem.Formula, problem.Budget)
	switch {
	case errors.Is(err, budget.ErrExhausted):
		return proveByImplication(problem, err)
	case err != nil:
		return nil, err
	case core != nil:
		return certificate.LinearlySatisfiableLeanCore{Core: core.Clauses, Multipliers: core.Multipliers, Rank: core.Rank}, nil
	}
	return certificate.LinearlySatisfiableAutarkies{Autarkies: autarkies}, nil
}

func proveByImplication(problem *plugin.Problem, exhausted error) (certificate.Witness, error) {
	witness, err := problem.Decide(certificate.ClassPureLiteralMatched)
	if err != nil {
		return nil, err
	}
	if !plugin.IsYes(witness) {
		return nil, exhausted
	}
	return witness, nil
}
