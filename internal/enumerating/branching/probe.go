package branching

import "github.com/satcert/satcert/proofs/cnf"

// A probe goes down branches with no model in hand, by propagation alone. Where dead
// branches are short, writing them out costs less than the search that avoids them.
//
// The two take turns. The search sets the wage, which is what it spent on a leaf.
// The probe earns that for each leaf, pays for its dead branches, and goes on for as
// long as it has credit. So its dead branches cost about what the search would have.
type probe struct {
	credit, mostCredit, wage int64
	price                    int64 // of a literal in a dead branch, in the search's ticks

	turn          int64 // how many ticks the search's turn lasts
	spent, leaves int64 // in that turn
}

const (
	// firstTurn leaves small trees to the search, which writes no long dead branch.
	firstTurn   = 1 << 17
	longestTurn = 1 << 25
	// A turn of the probe starts with one tick for so many of the search's.
	advanceShare = 8
)

func newProbe(formula *cnf.Formula) probe {
	return probe{turn: firstTurn, price: 16 + int64(formula.Size()/max(formula.Variables(), 1))}
}

func (p *probe) isOn() bool { return p.credit > 0 }

func (p *probe) noteSearch(ticks int64) {
	p.spent += ticks
	if p.isOn() || p.spent < p.turn || p.leaves == 0 {
		return
	}
	p.credit, p.mostCredit, p.wage = p.spent/advanceShare, 4*p.spent, p.spent/p.leaves
	p.turn, p.spent, p.leaves = min(2*p.turn, longestTurn), 0, 0
}

func (p *probe) noteLeaf() {
	if p.isOn() {
		p.credit = min(p.credit+p.wage, p.mostCredit)
	} else {
		p.leaves++
	}
}

// noteConflict takes the number of literals that led to it since the latest split.
func (p *probe) noteConflict(literals int) {
	if p.isOn() {
		p.credit -= int64(literals) * p.price
	}
}
