package branching

import "github.com/satcert/satcert/proofs/cnf"

// A probe says when to go down branches with no model in hand, by plain DPLL. Where
// dead branches are short, writing them out costs less than the search that avoids them.
//
// The two take turns. The search's turn measures what a leaf costs it. In the probe's turn,
// each leaf adds that much to the ticks that it has saved, and each dead branch takes its
// own cost away. Once nothing is saved, the search takes over again. So the dead branches
// cost about what the search would have.
type probe struct {
	saved, mostSaved int64
	// The costs, in the search's ticks, of a leaf to the search and of a dead branch's literal.
	leafCost, literalCost int64

	searchTurn                int64 // how many ticks the search's turn lasts
	searchTicks, searchLeaves int64 // in that turn
}

const (
	// firstTurn leaves small trees to the search, which writes no long dead branch.
	firstTurn   = 1 << 17
	longestTurn = 1 << 25
	// A turn of the probe starts with one tick saved for so many of the search's.
	headStart = 8
)

func newProbe(formula *cnf.Formula) probe {
	return probe{searchTurn: firstTurn, literalCost: 16 + int64(formula.Size()/max(formula.Variables(), 1))}
}

func (p *probe) isOn() bool { return p.saved > 0 }

func (p *probe) noteSearch(ticks int64) {
	p.searchTicks += ticks
	if p.isOn() || p.searchTicks < p.searchTurn || p.searchLeaves == 0 {
		return
	}
	p.leafCost = p.searchTicks / p.searchLeaves
	p.saved, p.mostSaved = p.searchTicks/headStart, 4*p.searchTicks
	p.searchTurn = min(2*p.searchTurn, longestTurn)
	p.searchTicks, p.searchLeaves = 0, 0
}

func (p *probe) noteLeaf() {
	if p.isOn() {
		p.saved = min(p.saved+p.leafCost, p.mostSaved)
	} else {
		p.searchLeaves++
	}
}

// noteConflict takes the number of literals that led to it since the latest split.
func (p *probe) noteConflict(literals int) {
	if p.isOn() {
		p.saved -= int64(literals) * p.literalCost
	}
}
