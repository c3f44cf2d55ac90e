package search

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Growing is a solver that takes further clauses between calls. It writes no proof.
type Growing struct {
	*Solver
	// The arena is unused from here to the first learnt clause. Added clauses go into
	// that gap, where no reduction deletes them.
	free reference
}

// NewGrowing returns a solver that starts with the formula's clauses.
func NewGrowing(formula *cnf.Formula, work *budget.Budget) *Growing {
	s := New(formula, nil, work)
	return &Growing{Solver: s, free: s.firstLearnt}
}

// Add adds a clause for good. No variable may come twice in it.
func (g *Growing) Add(clause []cnf.Literal) {
	g.backtrack(0)
	g.hasModel = false
	g.ticks += int64(len(clause))
	var open []literal
	for _, l := range clause {
		switch packed := pack(l); {
		case g.values[packed] > 0:
			return
		case g.values[packed] == 0:
			open = append(open, packed)
		}
	}
	if words := headerWords + len(open); int(g.firstLearnt-g.free) < words {
		g.widenGap(words + len(g.arena)/2)
	}
	if g.err != nil {
		return
	}
	whole := g.arena
	g.arena = whole[:g.free]
	if stored := g.store(0, open, 0); len(open) < 2 {
		g.short = append(g.short, stored)
	}
	g.free, g.arena = reference(len(g.arena)), whole
}

// widenGap moves the learnt clauses up. At level 0 none is a reason that is read again.
func (g *Growing) widenGap(words int) {
	if int64(len(g.arena))+int64(words) >= int64(binaryFlag) {
		g.err = errTooLarge
		return
	}
	g.arena = slices.Insert(g.arena, int(g.firstLearnt), make([]literal, words)...)
	for _, watches := range g.watches {
		for index, current := range watches {
			if current.clause&^binaryFlag >= g.firstLearnt {
				watches[index].clause += reference(words)
			}
		}
	}
	for index := range g.learnt {
		g.learnt[index] += reference(words)
	}
	g.firstLearnt += reference(words)
}
