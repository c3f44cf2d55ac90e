// Package linear finds linear autarkies and linearly lean sets of clauses, with
// exact proofs. Floating point only proposes; nothing is returned that integer
// arithmetic has not confirmed. See docs/algorithms/classes.md for the method.
package linear

import (
	"errors"
	"math/big"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/exact"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// firstPrime is the modulus of every rank that it does not spoil.
const firstPrime = 1_000_000_007

// Reduce returns the linearly lean kernel, by increasing ID, and its proof.
func Reduce(formula *cnf.Formula, b *budget.Budget) (kernel []cnf.ClauseID, proof *certificate.LinearReduction, err error) {
	return reduceFrom(firstPrime, formula, b)
}

func reduceFrom(prime int32, formula *cnf.Formula, b *budget.Budget) ([]cnf.ClauseID, *certificate.LinearReduction, error) {
	r, err := withLuckyPrime(prime, formula, b, (*reducer).reduce)
	if err != nil {
		return nil, nil, err
	}
	proof, err := r.linearProof()
	if err != nil {
		return nil, nil, err
	}
	return r.kernel(), proof, nil
}

func (r *reducer) linearProof() (*certificate.LinearReduction, error) {
	factors, err := r.combineLayers()
	if err != nil {
		return nil, err
	}
	kernel := r.kernel()
	multipliers, err := writeMultipliers(kernel, func(index int) *big.Int { return &factors[kernel[index]] })
	if err != nil {
		return nil, err
	}
	return &certificate.LinearReduction{Autarkies: r.autarkies, Multipliers: multipliers, Rank: r.rank()}, nil
}

// A Core is a set of clauses that is not empty and has no linear autarky.
type Core struct {
	Clauses     []cnf.ClauseID
	Multipliers []certificate.Multiplier
	Rank        certificate.Rank
}

// Decide returns the first core that it finds, or else simple linear autarkies
// that remove every clause.
func Decide(formula *cnf.Formula, b *budget.Budget) ([]certificate.LinearAutarky, *Core, error) {
	r, err := withLuckyPrime(firstPrime, formula, b, func(r *reducer, m *sparse.Matrix) error {
		r.stopAtCore = true
		return r.reduce(m)
	})
	if errors.Is(err, errCoreFound) {
		first := r.layers[0]
		multipliers, err := writeMultipliers(first.clauses, func(index int) *big.Int { return &first.multipliers[index] })
		if err != nil {
			return nil, nil, err
		}
		return nil, &Core{Clauses: r.kernel(), Multipliers: multipliers, Rank: r.rank()}, nil
	}
	if err != nil {
		return nil, nil, err
	}
	return r.autarkies, nil, nil
}

// withLuckyPrime starts afresh with the next prime whenever one proves unlucky,
// because a certificate has a single prime for all its pivots.
func withLuckyPrime(prime int32, formula *cnf.Formula, b *budget.Budget, run func(*reducer, *sparse.Matrix) error) (*reducer, error) {
	m := sparse.Of(formula)
	for ; ; prime++ {
		if !big.NewInt(int64(prime)).ProbablyPrime(0) {
			continue
		}
		r := newReducer(formula, prime, b)
		if err := run(r, m); !errors.Is(err, exact.ErrUnluckyPrime) {
			return r, err
		}
	}
}
