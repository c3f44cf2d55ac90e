// Package pureliteralsatisfiable decides whether pure literal elimination removes
// every clause.
package pureliteralsatisfiable

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove eliminates pure literals. Every order of doing so leaves the same clauses.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	sequence, kernel := pure.Eliminate(problem.Formula)
	if len(kernel) > 0 {
		return certificate.PureLiteralSatisfiableCore{Core: kernel}, nil
	}
	return certificate.PureLiteralSatisfiableSequence{Sequence: sequence}, nil
}
