package linear

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostBits keeps a number within the 20,000 digits that the verifier reads.
const mostBits = 66_438

var errTooLong = fmt.Errorf("the proof needs a number of more than 20,000 digits: %w", budget.ErrExhausted)

// magnitude writes a number without its sign.
func magnitude(number *big.Int) (certificate.Decimal, error) {
	if number.BitLen() > mostBits {
		return "", errTooLong
	}
	return certificate.Decimal(new(big.Int).Abs(number).String()), nil
}

func (r *reducer) addAutarky(m *sparse.Matrix, weights exact.Vector) error {
	if r.probing {
		return nil
	}
	var autarky certificate.LinearAutarky
	for column, variable := range m.Variables {
		sign := weights[column].Sign()
		if sign == 0 {
			continue
		}
		weight, err := magnitude(&weights[column])
		if err != nil {
			return err
		}
		autarky = append(autarky, certificate.Weight{Literal: variable.Literal(sign > 0), Weight: weight})
	}
	r.autarkies = append(r.autarkies, sortedByVariable(autarky))
	return nil
}

func sortedByVariable(autarky certificate.LinearAutarky) certificate.LinearAutarky {
	slices.SortFunc(autarky, func(a, b certificate.Weight) int { return cmp.Compare(a.Literal.Variable(), b.Literal.Variable()) })
	return autarky
}

// writeMultipliers pairs each clause with the factor at its index, by increasing ID.
func writeMultipliers(clauses []cnf.ClauseID, factorAt func(index int) *big.Int) ([]certificate.Multiplier, error) {
	multipliers := make([]certificate.Multiplier, len(clauses))
	for index, id := range clauses {
		factor, err := magnitude(factorAt(index))
		if err != nil {
			return nil, err
		}
		multipliers[index] = certificate.Multiplier{Clause: id, Factor: factor}
	}
	slices.SortFunc(multipliers, func(a, b certificate.Multiplier) int { return cmp.Compare(a.Clause, b.Clause) })
	return multipliers, nil
}

func (r *reducer) kernel() []cnf.ClauseID { return lists.Marked[cnf.ClauseID](r.inKernel) }

func (r *reducer) rank() certificate.Rank {
	rank := certificate.Rank{Prime: r.prime}
	for _, l := range r.layers {
		rank.Pivots = append(rank.Pivots, l.pivots...)
	}
	return rank
}
