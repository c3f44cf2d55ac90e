// Package coverage sums, exactly, the shares 2^-|C| of all assignments that clauses
// falsify. A formula whose sum is below 1 is satisfiable, and in a hitting formula
// the shares do not overlap.
package coverage

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// Uncovered returns 2^n less the sum of 2^(n-|C|) over the clauses. That is a lower
// bound on the number of models, and for a hitting formula it is their number.
func Uncovered(formula *cnf.Formula) *big.Int {
	terms := []term{{length: 0, count: 1}}
	for _, clause := range formula.All() {
		for len(terms) <= len(clause) {
			terms = append(terms, term{length: len(terms)})
		}
		terms[len(clause)].count--
	}
	total, scale := sum(terms)
	return total.Lsh(total, uint(formula.Variables()-scale))
}

// A term is count × 2^-length.
type term struct {
	length int
	count  int64
}

// sum adds terms of increasing length, and returns total × 2^-scale.
func sum(terms []term) (total *big.Int, scale int) {
	total = new(big.Int)
	var count big.Int
	for _, t := range terms {
		if t.count != 0 {
			total.Add(total.Lsh(total, uint(t.length-scale)), count.SetInt64(t.count))
			scale = t.length
		}
	}
	return total, scale
}

// Model returns a model of a formula for which Uncovered is positive. Each variable in
// turn takes the value that does not raise the sum, so no clause ever becomes empty.
func Model(formula *cnf.Formula, work *budget.Budget) ([]cnf.Literal, error) {
	const satisfied = -1
	lengths := make([]int, formula.Clauses()+1)
	for id, clause := range formula.All() {
		lengths[id] = len(clause)
	}
	occurrences, model := formula.Occurrences(), make([]cnf.Literal, formula.Variables())
	var terms []term
	for index := range model {
		positive := cnf.Literal(index + 1)
		terms = terms[:0]
		for _, l := range [...]cnf.Literal{positive, -positive} {
			for _, id := range occurrences.Of(l) {
				if lengths[id] > satisfied {
					terms = append(terms, term{lengths[id], int64(l / positive)})
				}
			}
		}
		slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.length, b.length) })
		balance, scale := sum(terms)
		if err := work.Spend(int64(len(terms)) * int64(40+scale/64)); err != nil {
			return nil, err
		}
		model[index] = positive.Variable().Literal(balance.Sign() > 0)
		for _, id := range occurrences.Of(model[index]) {
			lengths[id] = satisfied
		}
		for _, id := range occurrences.Of(-model[index]) {
			lengths[id]--
		}
	}
	return model, nil
}
