package clausal

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// watched holds copies of the clauses that can still propagate. The database keeps
// every clause for good, so propagating in it would miss the cache at each visit.
type watched struct {
	// arena is a run of records: an ID, or 0 once deleted, a length, and the literals,
	// of which the first two are watched.
	arena   []cnf.Literal
	offsets []int32   // by ID: where its record starts, if it has one
	watches [][]watch // by literal index
	garbage int
}

const recordHeader = 2

// A watch is skipped while its blocker, another literal of the clause, is true.
type watch struct {
	offset  int32
	blocker cnf.Literal
}

func (w *watched) literalsAt(offset int32) []cnf.Literal {
	return w.arena[offset+recordHeader:][:w.arena[offset+1]]
}

func (w *watched) watch(l cnf.Literal, offset int32, blocker cnf.Literal) {
	w.watches[l.Index()] = append(w.watches[l.Index()], watch{offset, blocker})
}

// startWatching takes a clause's open literals, of which there are at least two.
func (w *watched) startWatching(id cnf.ClauseID, open []cnf.Literal) {
	for len(w.offsets) <= int(id) {
		w.offsets = append(w.offsets, -1)
	}
	offset := int32(len(w.arena))
	w.offsets[id], w.arena = offset, append(append(w.arena, cnf.Literal(id), cnf.Literal(len(open))), open...)
	w.watch(open[0], offset, open[1])
	w.watch(open[1], offset, open[0])
}

func (c *drup) stopWatching(id cnf.ClauseID) {
	if int(id) >= len(c.offsets) || c.offsets[id] < 0 {
		return
	}
	c.arena[c.offsets[id]] = 0
	// Counting the lists too keeps a sweep's cost in proportion to what it removes.
	if c.garbage += len(c.literalsAt(c.offsets[id])); 4*c.garbage > len(c.arena)+len(c.watches) {
		c.sweep()
	}
}

// sweep drops the deleted and the satisfied clauses, and the false literals.
func (c *drup) sweep() {
	for index := range c.watches {
		c.watches[index] = c.watches[index][:0]
	}
	old := c.arena
	c.arena, c.garbage = make([]cnf.Literal, 0, len(old)), 0
	for len(old) > 0 {
		id, clause := cnf.ClauseID(old[0]), old[recordHeader:][:old[1]]
		old, c.offsets[id] = old[recordHeader+len(clause):], -1
		if id != 0 && !c.hasTrue(clause) {
			c.startWatching(id, slices.DeleteFunc(clause, func(l cnf.Literal) bool { return c.value(l) < 0 }))
		}
	}
}

// propagate returns a clause that has become false, or 0.
func (c *drup) propagate() cnf.ClauseID {
	values, arena := c.values, c.arena
	for ; c.head < len(c.trail); c.head++ {
		falsified := -c.trail[c.head]
		watches, kept := c.watches[falsified.Index()], 0
	visits:
		for index, w := range watches {
			if values[w.blocker.Index()] > 0 {
				watches[kept] = w
				kept++
				continue
			}
			id, clause := cnf.ClauseID(arena[w.offset]), c.literalsAt(w.offset)
			if id == 0 {
				continue
			}
			other := clause[0] ^ clause[1] ^ falsified
			value := values[other.Index()]
			for place := 2; value <= 0 && place < len(clause); place++ {
				if l := clause[place]; values[l.Index()] > 0 {
					other, value = l, 1
				} else if values[l.Index()] == 0 {
					clause[0], clause[1], clause[place] = other, l, falsified
					c.watch(l, w.offset, other)
					continue visits
				}
			}
			watches[kept] = watch{w.offset, other}
			kept++
			if value < 0 {
				c.watches[falsified.Index()] = append(watches[:kept], watches[index+1:]...)
				return id
			} else if value == 0 {
				c.imply(other, id)
			}
		}
		c.watches[falsified.Index()] = watches[:kept]
	}
	return 0
}
