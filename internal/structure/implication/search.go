package implication

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Search runs breadth-first searches that never enter a literal that an earlier
// one reached, so that together they take linear time.
type Search struct {
	traversal *traversal
	queue     []arrival
}

// An arrival is a link that the search took, from the literal at an earlier place
// in the queue.
type arrival struct {
	link  certificate.Pair
	after int32
}

// NewSearch returns a search that has reached nothing.
func (g Graph) NewSearch() *Search { return &Search{traversal: g.newTraversal()} }

// Reached reports whether the literal was a source or lies on the way from one.
func (s *Search) Reached(l cnf.Literal) bool { return s.traversal.reached[l.Index()] }

// Find returns a shortest chain from the source to another literal that is a
// goal. Once it has found one, the search must not be used again.
func (s *Search) Find(source cnf.Literal, isGoal func(cnf.Literal) bool) (certificate.Chain, bool) {
	if !s.traversal.reach(source) {
		return certificate.Chain{}, false
	}
	s.queue = append(s.queue[:0], arrival{link: certificate.Pair{Literal: source}})
	for next := 0; next < len(s.queue); next++ {
		from := s.queue[next].link.Literal
		for _, id := range s.traversal.exits(from) {
			for to := s.traversal.step(from, id); to != 0; to = s.traversal.step(from, id) {
				s.queue = append(s.queue, arrival{certificate.Pair{Clause: id, Literal: to}, int32(next)})
				if isGoal(to) {
					return s.chainTo(len(s.queue) - 1), true
				}
			}
		}
	}
	return certificate.Chain{}, false
}

func (s *Search) chainTo(place int) certificate.Chain {
	chain := certificate.Chain{From: s.queue[0].link.Literal}
	for at := place; at > 0; at = int(s.queue[at].after) {
		chain.Links = append(chain.Links, s.queue[at].link)
	}
	slices.Reverse(chain.Links)
	return chain
}

// Chain returns a chain between two literals of one component. It repeats no
// literal, and has at most one link more than a shortest chain.
func (g Graph) Chain(from, to cnf.Literal) certificate.Chain {
	s := g.NewSearch()
	if to != -from {
		chain, _ := s.Find(from, func(l cnf.Literal) bool { return l == to })
		return chain
	}
	// The search can stop half way, at some x with ¬x reached too: the mirror image
	// of the chain to ¬x leads on from x to the goal.
	chain, _ := s.Find(from, func(l cnf.Literal) bool { return s.Reached(-l) })
	middle := chain.Links[len(chain.Links)-1].Literal
	for at := slices.IndexFunc(s.queue, func(a arrival) bool { return a.link.Literal == -middle }); at > 0; at = int(s.queue[at].after) {
		before := s.queue[s.queue[at].after].link.Literal
		chain.Links = append(chain.Links, certificate.Pair{Clause: s.queue[at].link.Clause, Literal: -before})
	}
	return chain
}

// BothWays returns chains from a to b and back, for two literals of one component.
func (g Graph) BothWays(a, b cnf.Literal) []certificate.Chain {
	return []certificate.Chain{g.Chain(a, b), g.Chain(b, a)}
}
