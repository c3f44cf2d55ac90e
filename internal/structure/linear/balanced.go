package linear

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// ReduceBalanced returns the kernel that has no balanced linear autarky, by
// increasing ID, and its proof.
func ReduceBalanced(formula *cnf.Formula, b *budget.Budget) (kernel []cnf.ClauseID, proof *certificate.BalancedLinearReduction, err error) {
	return reduceBalancedFrom(firstPrime, formula, b)
}

func reduceBalancedFrom(prime int32, formula *cnf.Formula, b *budget.Budget) ([]cnf.ClauseID, *certificate.BalancedLinearReduction, error) {
	r, err := withLuckyPrime(prime, formula, b, (*reducer).reduceBalanced)
	if err != nil {
		return nil, nil, err
	}
	return r.kernel(), &certificate.BalancedLinearReduction{Autarkies: r.autarkies, Rank: r.rank()}, nil
}

// reduceBalanced applies solutions of Ax = 0 until each component has full rank.
func (r *reducer) reduceBalanced(m *sparse.Matrix) error {
	return forEach(m.Components(nil, nil), func(part *sparse.Matrix) ([]*sparse.Matrix, error) {
		basis, err := exact.NewBasis(part, r.prime, r.budget)
		if err != nil {
			return nil, err
		}
		if basis.HasFullRank() {
			return nil, r.addLayer(basisLayer(basis, nil))
		}
		weights, _, err := basis.RowSystem().Complete(exact.Ones(part.Columns.Len()), r.budget)
		if err != nil {
			return nil, err
		}
		weights.Shorten()
		return part.Components(touchedRows(part, weights), nil), r.addAutarky(part, weights)
	})
}
