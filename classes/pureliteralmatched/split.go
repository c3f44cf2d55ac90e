package pureliteralmatched

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/owners"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
)

// Split enumerates by the free, cycle and last rules.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	member := witness.(certificate.PureLiteralMatchedMatching)
	return owners.Enumerate(walk, problem.Formula, member.Sequence, member.Matching)
}
