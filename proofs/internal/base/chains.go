package base

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Implies allows a link from a to b whose clause is ¬a ∨ b: a model with a has b.
func (v *View) Implies(from cnf.Literal, link certificate.Pair) bool {
	if !v.Holds(link.Clause, -from) || !v.Holds(link.Clause, link.Literal) {
		return false
	}
	if link.Literal == -from {
		return v.Length(link.Clause) == 1
	}
	return v.Length(link.Clause) == 2
}

// RoundTrip checks two chains, each from where the other ends, and returns the
// two starting points.
func RoundTrip(chains []certificate.Chain, allows func(cnf.Literal, certificate.Pair) bool) (a, b cnf.Literal, err error) {
	if len(chains) != 2 {
		return 0, 0, fmt.Errorf("expected 2 chains, found %d", len(chains))
	}
	for index, chain := range chains {
		end, err := Follow(chain, allows)
		if err != nil {
			return 0, 0, err
		}
		if other := chains[1-index].From; end != other {
			return 0, 0, fmt.Errorf("the chain from %d ends at %d, not at %d", chain.From, end, other)
		}
	}
	return chains[0].From, chains[1].From, nil
}

// Follow checks that each link of the chain is a step that the rule allows, and
// returns the literal at its end.
func Follow(chain certificate.Chain, allows func(from cnf.Literal, link certificate.Pair) bool) (cnf.Literal, error) {
	at := chain.From
	if len(chain.Links) == 0 {
		return 0, fmt.Errorf("the chain from %d has no link", at)
	}
	for _, link := range chain.Links {
		if !allows(at, link) {
			return 0, fmt.Errorf("clause %d does not lead from %d to %d", link.Clause, at, link.Literal)
		}
		at = link.Literal
	}
	return at, nil
}
