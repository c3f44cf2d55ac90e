package search

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Growing is a solver that takes further clauses between calls. It writes no proof.
type Growing struct{ *Solver }

// NewGrowing returns a solver that starts with the formula's clauses.
func NewGrowing(formula *cnf.Formula, work *budget.Budget) *Growing {
	return &Growing{New(formula, nil, work)}
}

// Add adds a clause for good. No variable may come twice in it.
func (g *Growing) Add(clause []cnf.Literal) {
	g.backtrack(0)
	g.hasModel = false
	g.restore(clause)
	g.core.Tick(len(clause))
	var open []learning.Literal
	for _, l := range clause {
		switch packed := learning.Pack(l); {
		case g.core.Truth[packed] > 0:
			return
		case g.core.Truth[packed] == 0:
			open = append(open, packed)
		}
	}
	g.core.AddForGood(g.core.Proof.Add(open, nil), open)
}
