// Package horn decides whether each clause has at most one positive literal.
package horn

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/structure/propagation"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove propagates positive literals up to the least model or a conflict.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	shape := certificate.Shape{Positive: true, AtMost: 1}
	if clause, variables := backdoor.Refute(problem.Formula, shape); clause != 0 {
		return certificate.HornBackdoor{Clause: clause, Backdoor: variables}, nil
	}
	result := propagation.Run(problem.Formula, shape.Counts)
	if result.Conflict != 0 {
		return certificate.HornConflict{Trace: result.Trace, Conflict: result.Conflict}, nil
	}
	return certificate.HornLeastModel{Trace: result.Trace}, nil
}
