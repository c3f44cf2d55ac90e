package search

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// A queue orders variables by when they last took part in a conflict (variable move
// to front). Unlike a heap it costs next to nothing while there are no conflicts.
type queue struct {
	links []link
	// stamps grow towards the front. Every variable ahead of cursor is assigned.
	stamps []uint32
	front  cnf.Variable
	cursor cnf.Variable
	keys   []uint64
}

type link struct{ ahead, behind cnf.Variable }

// newQueue puts the first variable at the front.
func newQueue(variables int) queue {
	q := queue{links: make([]link, variables+1), stamps: make([]uint32, variables+1)}
	for v := cnf.Variable(variables); v > 0; v-- {
		q.pushFront(v)
	}
	q.cursor = q.front
	return q
}

func (q *queue) pushFront(v cnf.Variable) {
	q.links[v], q.links[q.front].ahead = link{behind: q.front}, v
	q.stamps[v], q.front = q.stamps[q.front]+1, v
}

// bump moves assigned variables to the front, and keeps their order among themselves.
func (q *queue) bump(variables []cnf.Variable) {
	if uint64(q.stamps[q.front])+uint64(len(variables)) > math.MaxUint32 {
		q.restamp()
	}
	q.keys = q.keys[:0]
	for _, v := range variables {
		q.keys = append(q.keys, uint64(q.stamps[v])<<32|uint64(v))
	}
	slices.Sort(q.keys)
	for _, key := range q.keys {
		if v := cnf.Variable(key); v != q.front {
			old := q.links[v]
			q.links[old.ahead].behind, q.links[old.behind].ahead = old.behind, old.ahead
			if v == q.cursor {
				q.cursor = old.ahead
			}
			q.pushFront(v)
		}
	}
}

// remove takes out a variable. The cursor must then be put back to the front.
func (q *queue) remove(v cnf.Variable) {
	old := q.links[v]
	q.links[old.ahead].behind, q.links[old.behind].ahead = old.behind, old.ahead
	if v == q.front {
		q.front = old.behind
	}
}

// insert puts back an unassigned variable.
func (q *queue) insert(v cnf.Variable) {
	if q.stamps[q.front] == math.MaxUint32 {
		q.restamp()
	}
	q.pushFront(v)
	q.cursor = v
}

func (q *queue) restamp() {
	stamp := uint32(len(q.links))
	for v := q.front; v != 0; v = q.links[v].behind {
		q.stamps[v] = stamp
		stamp--
	}
}

// release notes that the literals are no longer assigned.
func (q *queue) release(literals []learning.Literal) {
	cursor, latest := q.cursor, q.stamps[q.cursor]
	for _, l := range literals {
		if stamp := q.stamps[l.Variable()]; stamp > latest {
			cursor, latest = l.Variable(), stamp
		}
	}
	q.cursor = cursor
}

// next returns the foremost unassigned variable, of which there must be one.
func (q *queue) next(values []int8) cnf.Variable {
	v := q.cursor
	for values[learning.Positive(v)] != 0 {
		v = q.links[v].behind
	}
	q.cursor = v
	return v
}
