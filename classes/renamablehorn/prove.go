// Package renamablehorn decides whether flipping some variables makes a formula
// Horn.
package renamablehorn

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove solves Lewis's 2-CNF problem of which literals are to be positive, and
// then propagates those literals.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	valuation := implication.Valuation(formula)
	if tied := valuation.FirstTied(); tied != 0 {
		return certificate.RenamableHornChains{Chains: implication.Renaming(formula).BothWays(tied, -tied)}, nil
	}
	var flip []cnf.Variable
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		if valuation.Prefers(variable.Literal(false)) {
			flip = append(flip, variable)
		}
	}
	result := propagation.Run(formula, valuation.Prefers)
	if result.Conflict != 0 {
		return certificate.RenamableHornConflict{Flip: flip, Trace: result.Trace, Conflict: result.Conflict}, nil
	}
	return certificate.RenamableHornModel{Flip: flip, Trace: result.Trace}, nil
}
