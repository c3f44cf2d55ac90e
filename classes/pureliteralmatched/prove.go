// Package pureliteralmatched decides whether what is left after pure literal
// elimination is matched.
package pureliteralmatched

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/matching"
	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove eliminates pure literals and looks for a matching of the rest.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	sequence, kernel := pure.Eliminate(formula)
	// Most real formulas end here, with no need for a matching.
	if len(kernel) > formula.Variables() {
		return certificate.PureLiteralMatchedHallViolator{Core: kernel, Violator: kernel}, nil
	}
	if len(sequence) > 0 {
		formula = subformula.Keeping(formula, kernel)
	}
	maximum := matching.Maximum(formula)
	if violator, deficiency := maximum.Violator(); deficiency > 0 {
		return certificate.PureLiteralMatchedHallViolator{Core: kernel, Violator: violator}, nil
	}
	return certificate.PureLiteralMatchedMatching{Sequence: sequence, Matching: maximum.Pairs()}, nil
}
