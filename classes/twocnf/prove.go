// Package twocnf decides whether each clause has at most two literals.
package twocnf

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/internal/structure/implication"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove finds a model, or a variable whose literals imply each other.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	shape := certificate.Shape{Positive: true, Negative: true, AtMost: 2}
	if clause, variables := backdoor.Refute(problem.Formula, shape); clause != 0 {
		return certificate.TwoCNFBackdoor{Clause: clause, Backdoor: variables}, nil
	}
	if empty := implication.EmptyClause(problem.Formula); empty != 0 {
		return certificate.TwoCNFEmptyClause{Conflict: empty}, nil
	}
	model, paths := implication.SolveBinary(problem.Formula)
	if paths != nil {
		return certificate.TwoCNFCycle{Paths: paths}, nil
	}
	return certificate.TwoCNFModel{Model: model}, nil
}
