package dualhorn

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/renamed"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split enumerates the Horn formula that flipping every variable gives.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	if refuted, isRefuted := witness.(certificate.DualHornConflict); isRefuted {
		return walk.Contradict(refuted.Trace, refuted.Conflict)
	}
	return renamed.Enumerate(walk, problem.Formula, func(cnf.Variable) bool { return true }, witness.(certificate.DualHornGreatestModel).Trace)
}
