package autarky

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ReduceBalanced returns the kernel that has no balanced autarky, by increasing ID,
// and its proof. The balanced autarkies of a formula are the autarkies of it and its
// complements together, so that kernel holds each clause with its complement.
func ReduceBalanced(formula *cnf.Formula, work *budget.Budget) ([]cnf.ClauseID, *certificate.BalancedReduction, error) {
	doubled, err := edit.WithComplements(formula)
	if err != nil {
		return nil, nil, err
	}
	kernel, proof, err := Reduce(doubled, work)
	if err != nil {
		return nil, nil, err
	}
	kernel = slices.DeleteFunc(kernel, func(id cnf.ClauseID) bool { return !formula.HasClause(id) })
	return kernel, &certificate.BalancedReduction{Autarky: proof.Autarky, Refutations: proof.Refutations}, nil
}
