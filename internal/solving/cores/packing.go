package cores

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A packer bounds a hitting set from below by set packing: it looks for correction sets that a few clauses cannot all meet.
type packer struct {
	sets    []openSet
	pool    []cnf.ClauseID
	holders [][]int32 // by clause: the places in sets of those that hold it
	touched []cnf.ClauseID
	loads   []int   // by clause: how many sets of the packing hold it
	prices  []int64 // by clause
	steps   int64
}

// An openSet is the clauses of a correction that the current case leaves open.
type openSet struct {
	correction int
	clauses    []cnf.ClauseID
	price      int64
}

func newPacker(clauses int) *packer {
	return &packer{holders: make([][]int32, clauses+1), loads: make([]int, clauses+1), prices: make([]int64, clauses+1)}
}

// pack returns some of the unmet corrections, perhaps with repeats, that so many clauses
// cannot all meet. Failing that, it returns a clause to split on.
func (p *packer) pack(corrections []correction, unmet []int, places []place, room int) (packing []int, pivot cnf.ClauseID, steps int64) {
	p.load(corrections, unmet, places)
	shortest := p.sets[0]
	if len(shortest.clauses) == 0 {
		return []int{shortest.correction}, 0, p.steps
	}
	if packing = p.disjoint(); len(packing) > room {
		return packing[:room+1], 0, p.steps
	}
	if len(shortest.clauses) > 1 && 2*len(packing) > room {
		if packing = p.overlapping(room); packing != nil {
			return packing, 0, p.steps
		}
	}
	pivot = slices.MaxFunc(shortest.clauses, func(a, b cnf.ClauseID) int { return cmp.Compare(len(p.holders[a]), len(p.holders[b])) })
	return nil, pivot, p.steps
}

// load sorts the open parts of the corrections by size, and indexes them.
func (p *packer) load(corrections []correction, unmet []int, places []place) {
	for _, id := range p.touched {
		p.holders[id] = p.holders[id][:0]
	}
	p.sets, p.pool, p.touched, p.steps = p.sets[:0], p.pool[:0], p.touched[:0], 0
	for _, index := range unmet {
		start := len(p.pool)
		for _, id := range corrections[index].clauses {
			if places[id] == open {
				p.pool = append(p.pool, id)
			}
		}
		p.sets = append(p.sets, openSet{correction: index, clauses: p.pool[start:]})
		p.steps += int64(16 + 4*len(corrections[index].clauses))
	}
	slices.SortFunc(p.sets, func(a, b openSet) int {
		return cmp.Or(cmp.Compare(len(a.clauses), len(b.clauses)), cmp.Compare(a.correction, b.correction))
	})
	for at, set := range p.sets {
		for _, id := range set.clauses {
			if len(p.holders[id]) == 0 {
				p.touched = append(p.touched, id)
			}
			p.holders[id], p.loads[id] = append(p.holders[id], int32(at)), 0
		}
	}
}

// disjoint takes each set that shares no clause with those before.
func (p *packer) disjoint() (packing []int) {
	for _, set := range p.sets {
		if slices.ContainsFunc(set.clauses, func(id cnf.ClauseID) bool { return p.loads[id] > 0 }) {
			continue
		}
		packing = append(packing, set.correction)
		for _, id := range set.clauses {
			p.loads[id]++
		}
	}
	return packing
}

const (
	mostLoad   = 24
	firstPrice = 16
)

// overlapping approaches the best fractional packing, after Garg and Könemann: it takes
// the cheapest set again and again, and a clause gets dearer each time that it is taken.
// It returns nil unless the packing gets too large for the room.
func (p *packer) overlapping(room int) (packing []int) {
	for _, id := range p.touched {
		p.loads[id], p.prices[id] = 0, firstPrice
	}
	for at := range p.sets {
		p.sets[at].price = firstPrice * int64(len(p.sets[at].clauses))
	}
	for most, total := 0, firstPrice*int64(len(p.touched)); len(packing) <= room*most; {
		cheapest := &p.sets[0]
		for at := range p.sets {
			if p.sets[at].price < cheapest.price {
				cheapest = &p.sets[at]
			}
		}
		// Prices over the cheapest set's are a fractional cover, which no packing exceeds.
		if most == mostLoad || total <= int64(room)*cheapest.price {
			return nil
		}
		packing, p.steps = append(packing, cheapest.correction), p.steps+int64(len(p.sets))
		for _, id := range cheapest.clauses {
			rise := p.prices[id]
			p.loads[id]++
			p.prices[id] += rise
			most, total, p.steps = max(most, p.loads[id]), total+rise, p.steps+int64(len(p.holders[id]))
			for _, at := range p.holders[id] {
				p.sets[at].price += rise
			}
		}
	}
	return packing
}
