package renamablehorn

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/renamed"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split enumerates the Horn formula that the witness's flips give.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	if refuted, isRefuted := witness.(certificate.RenamableHornConflict); isRefuted {
		return walk.Contradict(refuted.Trace, refuted.Conflict)
	}
	member, flipped := witness.(certificate.RenamableHornModel), make([]bool, problem.Formula.Variables()+1)
	for _, variable := range member.Flip {
		flipped[variable] = true
	}
	return renamed.Enumerate(walk, problem.Formula, func(v cnf.Variable) bool { return flipped[v] }, member.Trace)
}
