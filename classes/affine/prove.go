// Package affine recognises formulas whose clauses spell out a system of linear
// equations modulo 2, and counts and lists their models by elimination.
package affine

import (
	"math/big"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/proofs/certificate"
)

// Prove checks that each clause has its partners, and then eliminates.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	constraints, lack := findConstraints(problem.Formula)
	if lack != nil {
		return lack, nil
	}
	solved, err := eliminate(problem, constraints)
	if err != nil {
		return nil, err
	}
	pivots, models := solved.pivots(), new(big.Int)
	if solved.consistent {
		models.Lsh(big.NewInt(1), uint(problem.Formula.Variables()-len(pivots)))
	}
	return certificate.AffineSystem{Pivots: pivots, Models: certificate.Decimal(models.String())}, nil
}
