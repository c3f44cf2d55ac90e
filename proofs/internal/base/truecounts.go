package base

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// TrueCounts counts the true literals in each clause.
type TrueCounts struct {
	occurrences *cnf.Occurrences
	meter       *Meter
	counts      []int32
	Unsatisfied int
}

// NewTrueCounts starts with no literal true.
func NewTrueCounts(v *View) TrueCounts {
	t := TrueCounts{
		occurrences: v.Formula.Occurrences(),
		meter:       v.Meter,
		counts:      make([]int32, len(v.removed)),
		Unsatisfied: v.left,
	}
	for id := range t.counts {
		if !v.Has(cnf.ClauseID(id)) {
			t.counts[id] = 1 // a clause that is not in question counts as satisfied for good
		}
	}
	return t
}

// Satisfies reports whether the clause has a true literal.
func (t *TrueCounts) Satisfies(id cnf.ClauseID) bool { return t.counts[id] > 0 }

// FirstUnsatisfied returns the ID of a clause that has none, for a message.
func (t *TrueCounts) FirstUnsatisfied() int { return slices.Index(t.counts, 0) }

// AssignmentCost is the price of making a literal true, apart from its clauses.
const AssignmentCost = 16

// Add counts a literal that has become true. Its charge pays for the drop too.
func (t *TrueCounts) Add(l cnf.Literal) {
	holding := t.occurrences.Of(l)
	t.meter.Charge(AssignmentCost + len(holding))
	counts, newly := t.counts, 0
	for _, id := range holding {
		newly += OneIf(counts[id] == 0)
		counts[id]++
	}
	t.Unsatisfied -= newly
}

// Drop takes back one add of the literal.
func (t *TrueCounts) Drop(l cnf.Literal) {
	counts, newly := t.counts, 0
	for _, id := range t.occurrences.Of(l) {
		counts[id]--
		newly += OneIf(counts[id] == 0)
	}
	t.Unsatisfied += newly
}
