package matched

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/owners"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
)

// Split enumerates within the pure-literal-matched formulas, since a matched one
// may have no variable that keeps both branches matched.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	return owners.Enumerate(walk, problem.Formula, nil, witness.(certificate.MatchedMatching).Matching)
}
