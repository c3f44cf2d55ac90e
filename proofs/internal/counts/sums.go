package counts

import (
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// sums adds up the weights of the models in a whole, exact graph.
//
// A node's models are all the ways to combine its literals, values of its free
// variables and models of its parts, and these give each of its shown variables one
// value. So they weigh the product of what those weigh. A part's models are those of
// its branches, which share none. Neither fact needs a weight to be positive.
type sums struct {
	counter *counter
	graph   *certificate.Graph
	scale   *scale
	parts   []big.Int // by index
}

func (c *counter) sumUp(graph *certificate.Graph, weights *scale) *sums {
	s := &sums{counter: c, graph: graph, scale: weights, parts: make([]big.Int, len(graph.Parts))}
	for index, part := range graph.Parts {
		for _, branch := range part.Branches {
			s.parts[index].Add(&s.parts[index], c.product(s.factors(branch)))
		}
		c.meter.Charge(8 * base.ByteCost * len(s.parts[index].Bits()))
	}
	return s
}

// factors lists the weights of the node's parts, then of its free variables, and then
// of those of its literals that have one. A node with no model has only the factor 0.
func (s *sums) factors(node *certificate.Node) []*big.Int {
	if node.Models.Sign() == 0 {
		return []*big.Int{node.Models}
	}
	factors := make([]*big.Int, 0, len(node.Parts)+len(node.Free))
	for _, part := range node.Parts {
		factors = append(factors, &s.parts[part.Index])
	}
	return s.scale.appendFactors(factors, node.Literals, node.Free)
}

// byVariable returns, for each variable, the weight of the models that make it true.
//
// It goes from the root down. What is *around* a part is the weight of the ways to
// fill in one of its models to one of the formula, on the paths that lead to it. A
// model gives a variable its value in exactly one node, so none is counted twice.
func (s *sums) byVariable() []big.Int {
	shares := make([]big.Int, len(s.counter.isShown))
	around := make([]big.Int, len(s.parts))
	s.handDown(s.graph.Root, bigOne, around, shares)
	for index, part := range slices.Backward(s.graph.Parts) {
		for _, branch := range part.Branches {
			s.handDown(branch, &around[index], around, shares)
		}
		around[index] = big.Int{}
	}
	return shares
}

func (s *sums) handDown(node *certificate.Node, aroundNode *big.Int, around, shares []big.Int) {
	if node.Models.Sign() == 0 {
		return
	}
	factors := s.factors(node)
	nonzero := slices.DeleteFunc(slices.Clone(factors), func(factor *big.Int) bool { return factor.Sign() == 0 })
	zeros := len(factors) - len(nonzero)
	product := s.counter.product(append(nonzero, aroundNode))
	s.counter.meter.Reserve(8 * int64(len(product.Bits())) * int64(len(node.Parts)+len(node.Free)+len(node.Literals)))
	// without returns what is around the node times all its factors but one.
	without := func(factor *big.Int) *big.Int {
		s.counter.meter.Charge(len(product.Bits()) * (1 + len(factor.Bits())))
		switch {
		case zeros == 0:
			return new(big.Int).Quo(product, factor)
		case zeros == 1 && factor.Sign() == 0:
			return product
		}
		return new(big.Int)
	}
	for place, part := range node.Parts {
		s.add(&around[part.Index], without(factors[place]))
	}
	for place, variable := range node.Free {
		share := without(factors[len(node.Parts)+place])
		if ifTrue := s.scale.weights[variable.Literal(true)]; ifTrue != nil {
			share = s.counter.product([]*big.Int{share, ifTrue})
		}
		s.add(&shares[variable], share)
	}
	for _, l := range node.Literals {
		if l > 0 && zeros == 0 {
			s.add(&shares[cnf.Variable(l)], product)
		}
	}
}

// add pays for the time, and for the memory by which the sum grows.
func (s *sums) add(sum, term *big.Int) {
	before := len(sum.Bits())
	sum.Add(sum, term)
	s.counter.meter.Charge(len(term.Bits()) + 8*base.ByteCost*max(len(sum.Bits())-before, 0))
}
