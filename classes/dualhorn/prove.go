// Package dualhorn decides whether each clause has at most one negative literal.
package dualhorn

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove propagates negative literals up to the greatest model or a conflict.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	shape := certificate.Shape{Negative: true, AtMost: 1}
	if clause, variables := backdoor.Refute(problem.Formula, shape); clause != 0 {
		return certificate.DualHornBackdoor{Clause: clause, Backdoor: variables}, nil
	}
	result := propagation.Run(problem.Formula, shape.Counts)
	if result.Conflict != 0 {
		return certificate.DualHornConflict{Trace: result.Trace, Conflict: result.Conflict}, nil
	}
	return certificate.DualHornGreatestModel{Trace: result.Trace}, nil
}
