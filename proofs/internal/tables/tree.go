package tables

import (
	"cmp"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// widestScope leaves a row bits for a table's own variable and for isFilled.
const widestScope = 62

// A tree has a table for each variable of a problem, at its number. Table 0 is the
// root, whose one entry is the weight of all the problem's models.
type tree []*table

// newTree gives each clause to the table of its first variable, and makes each table
// a factor of the one for the first variable of its scope.
//
// When a variable's turn comes, its table so holds all that still depends on it. The
// rest can be taken out of the sum over its two values, which is the distributive law.
func newTree(p *problem, meter *base.Meter) (tree, error) {
	tables := make(tree, len(p.weights))
	for variable, weights := range p.weights {
		tables[variable] = &table{weights: weights}
	}
	for _, clause := range p.clauses {
		owner := tables[firstOf(clause)]
		for _, l := range clause {
			owner.scope = append(owner.scope, l.Variable())
		}
	}
	for _, t := range tables[1:] {
		meter.Charge(1024 + 32*len(t.scope))
		if t.scope = union(t.scope); len(t.scope) > 0 {
			t.scope = t.scope[1:] // the first is its own
		}
		if len(t.scope) > widestScope {
			return nil, fmt.Errorf("the order makes a table of more than the limit of %d variables", widestScope)
		}
		parent := tables[0]
		if len(t.scope) > 0 {
			parent = tables[t.scope[0]]
			parent.scope = append(parent.scope, t.scope...)
		}
		parent.factors = append(parent.factors, t)
	}
	tables.giveBits(p.clauses)
	for _, t := range tables {
		t.gatherFactors(meter)
	}
	return tables, nil
}

// firstOf returns 0 for the empty clause, which goes to the root.
func firstOf(clause []cnf.Literal) (first cnf.Variable) {
	for _, l := range clause {
		if first == 0 || l.Variable() < first {
			first = l.Variable()
		}
	}
	return first
}

func union(lists ...[]cnf.Variable) []cnf.Variable {
	variables := slices.Concat(lists...)
	slices.Sort(variables)
	return slices.Compact(variables)
}

// giveBits gives each variable a bit that none in its scope has. Of two variables in
// one scope, the later is in the scope of the earlier, so their bits differ too.
func (tables tree) giveBits(clauses [][]cnf.Literal) {
	for _, t := range slices.Backward(tables[1:]) {
		for _, variable := range t.scope {
			t.mask |= tables[variable].own
		}
		t.own = 1 << bits.TrailingZeros64(uint64(^t.mask))
	}
	for _, clause := range clauses {
		var falsified ban
		for _, l := range clause {
			falsified.mask |= tables[l.Variable()].own
			if l < 0 {
				falsified.values |= tables[l.Variable()].own
			}
		}
		owner := tables[firstOf(clause)]
		owner.clauses = append(owner.clauses, falsified)
	}
}

// gatherFactors puts small factors into tables that only multiply, and are far smaller
// than this one. Then it has short numbers multiplied before long ones. Both change
// only the order of a product. The factors must have had their turn.
func (t *table) gatherFactors(meter *base.Meter) {
	widest := min(len(t.scope)-3, 14)
	var groups []*table
	for _, factor := range t.factors {
		meter.Charge(len(groups))
		place := -1
		if len(factor.scope) <= widest {
			place = slices.IndexFunc(groups, func(g *table) bool { return bits.OnesCount64(uint64(g.mask|factor.mask)) <= widest })
		}
		if place < 0 {
			place, groups = len(groups), append(groups, &table{})
		}
		g := groups[place]
		g.scope, g.mask = union(g.scope, factor.scope), g.mask|factor.mask
		g.factors, g.bits = append(g.factors, factor), g.bits+factor.bits
	}
	t.factors, t.bits = groups, weightBits(t.weights)
	for place, g := range groups {
		t.bits += g.bits
		if len(g.factors) == 1 {
			t.factors[place] = g.factors[0]
		}
	}
	slices.SortStableFunc(t.factors, func(a, b *table) int { return cmp.Compare(a.bits, b.bits) })
}

// weightBits returns a power of 2 that the sizes of two weights do not exceed together.
func weightBits(weights [2]*big.Int) int {
	sum := big.NewInt(-1)
	for _, weight := range weights {
		sum.Add(sum, new(big.Int).Abs(cmp.Or(weight, one)))
	}
	return sum.BitLen()
}
