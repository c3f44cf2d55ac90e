// Package affine recognises formulas whose clauses spell out a system of linear
// equations modulo 2, and counts their models by its rank.
package affine

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/internal/plugin"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Prove checks that each clause has its partners, and then eliminates.
func Prove(problem *plugin.Problem) (certificate.Witness, error) {
	formula := problem.Formula
	if witness := lacksFirstPartner(formula); witness != nil {
		return witness, nil
	}
	present := map[string]bool{}
	for _, clause := range formula.All() {
		present[key(sorted(clause))] = true
	}
	var constraints []cnf.ClauseID
	complete := map[string]bool{}
	for id, clause := range formula.All() {
		if literals := sorted(clause); !complete[key(literals)] {
			if flip := missingPartner(literals, present, complete); flip != nil {
				return certificate.AffinePartner{Clause: id, Flip: flip}, nil
			}
			constraints = append(constraints, id)
		}
	}
	pivots, consistent, err := eliminate(formula, constraints, problem.Budget)
	if err != nil {
		return nil, err
	}
	models := new(big.Int)
	if consistent {
		models.Lsh(big.NewInt(1), uint(formula.Variables()-len(pivots)))
	}
	return certificate.AffineSystem{Pivots: pivots, Models: certificate.Decimal(models.String())}, nil
}

// lacksFirstPartner settles nearly every formula in one pass with no table, by
// seeking one partner of the first clause that needs any.
func lacksFirstPartner(formula *cnf.Formula) certificate.Witness {
	for id, clause := range formula.All() {
		if len(clause) < 2 {
			continue
		}
		partner := sorted(clause)
		partner[0], partner[1] = -partner[0], -partner[1]
		for _, other := range formula.All() {
			if len(other) == len(partner) && slices.Contains(other, partner[0]) && slices.Equal(sorted(other), partner) {
				return nil
			}
		}
		return certificate.AffinePartner{Clause: id, Flip: []cnf.Variable{partner[0].Variable(), partner[1].Variable()}}
	}
	return nil
}

// missingPartner marks the clause's partners complete, and returns the flips that
// give the first one that is not present. It takes them in Gray code order, and
// cannot take more than there are clauses.
func missingPartner(clause []cnf.Literal, present, complete map[string]bool) (flip []cnf.Variable) {
	partner, last := slices.Clone(clause), len(clause)-1
	for step := uint(1); present[key(partner)]; step++ {
		complete[key(partner)] = true
		place := bits.TrailingZeros(step)
		if place >= last {
			return nil
		}
		partner[place], partner[last] = -partner[place], -partner[last]
	}
	for index, l := range clause {
		if partner[index] != l {
			flip = append(flip, l.Variable())
		}
	}
	return flip
}

func sorted(clause []cnf.Literal) []cnf.Literal {
	literals := slices.Clone(clause)
	slices.SortFunc(literals, func(a, b cnf.Literal) int { return cmp.Compare(a.Variable(), b.Variable()) })
	return literals
}

func key(literals []cnf.Literal) string {
	var text []byte
	for _, l := range literals {
		text = binary.AppendVarint(text, int64(l))
	}
	return string(text)
}
