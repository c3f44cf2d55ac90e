package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// crowds allows a link from a to ¬b whose clause holds both a and b. They cannot
// both be positive in a Horn renaming, and in a q-Horn valuation β(a) ≤ β(¬b).
func (v *View) crowds(from cnf.Literal, link certificate.Pair) bool {
	return from != -link.Literal && v.Holds(link.Clause, from) && v.Holds(link.Clause, -link.Literal)
}

func contradiction(chains []certificate.Chain, allows func(cnf.Literal, certificate.Pair) bool) error {
	a, b, err := base.RoundTrip(chains, allows)
	if err != nil {
		return err
	}
	if a != -b {
		return fmt.Errorf("the chains join %d and %d, which are not complementary", a, b)
	}
	return nil
}

// ImpliesBothWays confirms two paths of implications, from a literal to its negation
// and back. A link from a to b names the clause ¬a ∨ b, which is a unit if b is ¬a.
// No value suits that literal.
//
//satcert:proves unsatisfiable
func (v *View) ImpliesBothWays(paths []certificate.Chain) error {
	return contradiction(paths, v.Implies)
}

// ForbidsRenaming confirms two chains, from a literal to its negation and back. A
// link from a to ¬b names a clause that holds two different literals a and b, so a
// Horn renaming that makes a positive makes ¬b positive. It cannot do so for both
// l and ¬l.
func (v *View) ForbidsRenaming(chains []certificate.Chain) error {
	return contradiction(chains, v.crowds)
}

// HasThreeHalves confirms a chain from ¬l to l for three different literals l of the
// clause, with links as in forbids-renaming. A q-Horn valuation never falls along a
// link, so it values each of the three at least ½, and the clause sums to more than 1.
func (v *View) HasThreeHalves(id cnf.ClauseID, chains []certificate.Chain) error {
	if len(chains) != 3 {
		return fmt.Errorf("expected 3 chains, found %d", len(chains))
	}
	var ends []cnf.Literal
	for _, chain := range chains {
		end, err := base.Follow(chain, v.crowds)
		switch {
		case err != nil:
			return err
		case end != -chain.From:
			return fmt.Errorf("the chain from %d ends at %d, not at its negation", chain.From, end)
		case !v.Holds(id, end):
			return fmt.Errorf("clause %d does not hold %d", id, end)
		case slices.Contains(ends, end):
			return fmt.Errorf("two chains end at %d", end)
		}
		ends = append(ends, end)
	}
	return nil
}
