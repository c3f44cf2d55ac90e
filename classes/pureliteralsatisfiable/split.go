package pureliteralsatisfiable

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/owners"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
)

// Split takes the variables outside the sequence, and then the sequence backwards.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	return owners.Enumerate(walk, problem.Formula, witness.(certificate.PureLiteralSatisfiableSequence).Sequence, nil)
}
