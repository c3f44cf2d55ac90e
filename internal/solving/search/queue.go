package search

import (
	"math"
	"slices"
)

// A queue orders variables by when they last took part in a conflict (variable move
// to front). Unlike a heap it costs next to nothing while there are no conflicts.
type queue struct {
	links []link
	// stamps grow towards the front. Every variable ahead of cursor is assigned.
	stamps []uint32
	front  variable
	cursor variable
	keys   []uint64
}

type link struct{ ahead, behind variable }

// newQueue puts the first variable at the front.
func newQueue(variables int) queue {
	q := queue{links: make([]link, variables+1), stamps: make([]uint32, variables+1)}
	for v := variable(variables); v > 0; v-- {
		q.pushFront(v)
	}
	q.cursor = q.front
	return q
}

func (q *queue) pushFront(v variable) {
	q.links[v], q.links[q.front].ahead = link{behind: q.front}, v
	q.stamps[v], q.front = q.stamps[q.front]+1, v
}

// bump moves assigned variables to the front, and keeps their order among themselves.
func (q *queue) bump(variables []variable) {
	if uint64(q.stamps[q.front])+uint64(len(variables)) > math.MaxUint32 {
		q.restamp()
	}
	q.keys = q.keys[:0]
	for _, v := range variables {
		q.keys = append(q.keys, uint64(q.stamps[v])<<32|uint64(v))
	}
	slices.Sort(q.keys)
	for _, key := range q.keys {
		if v := variable(key); v != q.front {
			old := q.links[v]
			q.links[old.ahead].behind, q.links[old.behind].ahead = old.behind, old.ahead
			if v == q.cursor {
				q.cursor = old.ahead
			}
			q.pushFront(v)
		}
	}
}

func (q *queue) restamp() {
	stamp := uint32(len(q.links))
	for v := q.front; v != 0; v = q.links[v].behind {
		q.stamps[v] = stamp
		stamp--
	}
}

// release notes that the literals are no longer assigned.
func (q *queue) release(literals []literal) {
	cursor, latest := q.cursor, q.stamps[q.cursor]
	for _, l := range literals {
		if stamp := q.stamps[l.variable()]; stamp > latest {
			cursor, latest = l.variable(), stamp
		}
	}
	q.cursor = cursor
}

// next returns the foremost unassigned variable, of which there must be one.
func (q *queue) next(values []int8) variable {
	v := q.cursor
	for values[v.literal(0)] != 0 {
		v = q.links[v].behind
	}
	q.cursor = v
	return v
}
