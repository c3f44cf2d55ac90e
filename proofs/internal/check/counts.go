package check

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// trueCounts counts the true literals in each clause.
type trueCounts struct {
	occurrences *cnf.Occurrences
	meter       *Meter
	counts      []int32
	unsatisfied int
}

func newTrueCounts(v *View) trueCounts {
	t := trueCounts{
		occurrences: v.formula.Occurrences(),
		meter:       v.meter,
		counts:      make([]int32, len(v.removed)),
		unsatisfied: v.left,
	}
	for id := range t.counts {
		if !v.has(cnf.ClauseID(id)) {
			t.counts[id] = 1 // a clause that is not in question counts as satisfied for good
		}
	}
	return t
}

func (t *trueCounts) satisfies(id cnf.ClauseID) bool { return t.counts[id] > 0 }

func (t *trueCounts) firstUnsatisfied() int { return slices.Index(t.counts, 0) }

// assignmentCost is the price of making a literal true, apart from its clauses.
const assignmentCost = 16

// add counts a literal that has become true. Its charge pays for the drop too.
func (t *trueCounts) add(l cnf.Literal) {
	holding := t.occurrences.Of(l)
	t.meter.charge(assignmentCost + len(holding))
	counts, newly := t.counts, 0
	for _, id := range holding {
		newly += oneIf(counts[id] == 0)
		counts[id]++
	}
	t.unsatisfied -= newly
}

// drop takes back one add of the literal.
func (t *trueCounts) drop(l cnf.Literal) {
	counts, newly := t.counts, 0
	for _, id := range t.occurrences.Of(l) {
		counts[id]--
		newly += oneIf(counts[id] == 0)
	}
	t.unsatisfied += newly
}
