package preprocessing

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Subsume drops each clause that holds all of another, and shortens each that does
// but for one sign. That takes in the unit clauses too.
func (f *Formula) Subsume(steps int64) {
	f.allow(steps)
	f.subsume()
}

func (f *Formula) subsume() {
	// The short ones go first, as they remove the most.
	slices.SortStableFunc(f.untried, byLength)
	for next := 0; next < len(f.untried); next++ {
		if c := f.untried[next]; !c.isGone && (len(c.literals) == 1 || f.hasSteps()) {
			f.subsumeBy(c)
		}
	}
	f.untried = f.untried[:0]
}

func (f *Formula) subsumeBy(c *clause) {
	rarest := slices.MinFunc(c.literals, func(a, b cnf.Literal) int { return cmp.Compare(f.occurrences(a), f.occurrences(b)) })
	f.mark(c.literals, true)
	for _, l := range [2]cnf.Literal{rarest, -rarest} {
		others := f.with(l)
		f.spent += int64(4 + len(others))
		for _, other := range others {
			if c.signature&^other.signature == 0 && other != c && !other.isGone {
				f.reduce(other, c)
			}
		}
	}
	f.mark(c.literals, false)
}

// reduce drops or shortens a clause by one whose literals are marked, if it can.
func (f *Formula) reduce(c, by *clause) {
	f.spent += int64(len(c.literals))
	same, clash := 0, cnf.Literal(0)
	for _, l := range c.literals {
		if f.isMarked(l) {
			same++
		} else if f.isMarked(-l) {
			clash = l
		}
	}
	switch {
	case same == len(by.literals):
		f.drop(c, by)
	case same == len(by.literals)-1 && clash != 0:
		f.drop(c, f.derive(without(c.literals, clash), by, c))
	}
}

func without(literals []cnf.Literal, unwanted cnf.Literal) []cnf.Literal {
	return slices.DeleteFunc(slices.Clone(literals), func(l cnf.Literal) bool { return l == unwanted })
}

func byLength(a, b *clause) int { return cmp.Compare(len(a.literals), len(b.literals)) }

// unsubsumed sorts the clauses, and returns those that do not hold all of another.
func (f *Formula) unsubsumed(clauses []*clause) (kept []*clause) {
	slices.SortStableFunc(clauses, byLength)
	for _, c := range clauses {
		if f.subsumerOf(c.literals, kept) == nil {
			kept = append(kept, c)
		}
	}
	return kept
}

// subsumerOf returns one of the clauses that has only these literals, or nil.
func (f *Formula) subsumerOf(literals []cnf.Literal, clauses []*clause) *clause {
	f.spent += int64(len(literals) + len(clauses))
	signature := signatureOf(literals)
	f.mark(literals, true)
	defer f.mark(literals, false)
	for _, c := range clauses {
		if c.signature&^signature != 0 {
			continue
		}
		if others, _ := f.unmarked(c.literals); others == 0 {
			return c
		}
	}
	return nil
}
