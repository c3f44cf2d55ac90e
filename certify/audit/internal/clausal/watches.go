package clausal

import (
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A solver learns from few of its clauses at a time. So those that were lately added
// or used are hot, and the cold ones are looked at only when no hot one propagates.
const (
	hot = iota
	cold
	tiers
)

// A record in the arena is these fields and then the clause's literals that were open
// when it was made. The first two are watched.
const (
	idField = iota // 0 once the clause is deleted
	lengthField
	tierField
	usedField // 1 if the clause was added or used since the latest sweep
	recordHeader
)

// watched holds the clauses that can still propagate, close together for the cache.
type watched struct {
	arena   []literal
	offsets []uint32         // by ID: one more than where its record starts, or 0
	watches [tiers][][]watch // by literal
	visits  int              // since the latest sweep
	garbage int
	swept   int // how many literals were fixed at the latest sweep
}

// A watch is skipped while its blocker, another literal of the clause, is true.
type watch struct {
	offset  uint32
	blocker literal
}

// startWatching takes a clause's open literals, of which there are at least two.
func (w *watched) startWatching(id cnf.ClauseID, open []literal) error {
	if len(w.arena) >= math.MaxInt32-recordHeader-len(open) {
		return errTooLarge
	}
	for len(w.offsets) <= int(id) {
		w.offsets = append(w.offsets, 0)
	}
	offset := uint32(len(w.arena))
	w.arena = append(append(w.arena, literal(id), literal(len(open)), hot, 1), open...)
	w.offsets[id] = offset + 1
	w.watchIn(hot, offset)
	return nil
}

func (w *watched) watchIn(tier literal, offset uint32) {
	record, lists := w.arena[offset:], w.watches[tier]
	first, second := record[recordHeader], record[recordHeader+1]
	record[tierField] = tier
	lists[first] = append(lists[first], watch{offset, second})
	lists[second] = append(lists[second], watch{offset, first})
}

// record returns nil for a clause that is not watched.
func (w *watched) record(id cnf.ClauseID) []literal {
	if int(id) >= len(w.offsets) || w.offsets[id] == 0 {
		return nil
	}
	return w.arena[w.offsets[id]-1:]
}

func (w *watched) stopWatching(id cnf.ClauseID) {
	if record := w.record(id); record != nil {
		record[idField], w.offsets[id] = 0, 0
		w.garbage += recordHeader + int(record[lengthField])
	}
}

// noteUse makes a clause hot. Its cold watches go when they are next visited.
func (w *watched) noteUse(id cnf.ClauseID) {
	record := w.record(id)
	if record == nil {
		return
	}
	record[usedField] = 1
	if record[tierField] == cold {
		w.watchIn(hot, w.offsets[id]-1)
	}
}

// sweepIfDue drops the deleted and the satisfied clauses and the false literals, and
// lets the unused clauses go cold. It waits until propagation or deletion has done as
// much work as it will. Nothing may be assumed.
func (p *propagator) sweepIfDue() {
	if cost := len(p.arena) + len(p.values); p.visits < cost && 2*p.garbage < cost {
		return
	}
	for _, lists := range p.watches {
		for l := range lists {
			lists[l] = lists[l][:0]
		}
	}
	old := p.arena
	p.arena, p.visits, p.garbage = p.arena[:0], 0, 0
	for len(old) > 0 {
		id, isUsed, clause := old[idField], old[usedField] == 1, old[recordHeader:][:old[lengthField]]
		old = old[recordHeader+len(clause):]
		if id != 0 {
			p.keep(id, isUsed, clause)
		}
	}
	p.swept = len(p.trail)
}

// keep moves a record down the arena.
func (p *propagator) keep(id literal, isUsed bool, clause []literal) {
	if p.swept != len(p.trail) {
		if slices.ContainsFunc(clause, func(l literal) bool { return p.values[l] > 0 }) {
			p.offsets[id] = 0
			return
		}
		clause = slices.DeleteFunc(clause, func(l literal) bool { return p.values[l] < 0 })
	}
	offset := uint32(len(p.arena))
	p.arena = append(append(p.arena, id, literal(len(clause)), cold, 0), clause...)
	p.offsets[id] = offset + 1
	if isUsed {
		p.watchIn(hot, offset)
	} else {
		p.watchIn(cold, offset)
	}
}

// propagate returns a clause that has become false, or 0.
func (p *propagator) propagate() (conflict cnf.ClauseID) {
	for conflict == 0 && p.heads[cold] < len(p.trail) {
		tier := literal(hot)
		if p.heads[hot] == len(p.trail) {
			tier = cold
		}
		p.heads[tier]++
		conflict = p.visit(tier, p.trail[p.heads[tier]-1]^1)
	}
	return conflict
}

// visit goes through one tier's clauses that watch a literal which has become false.
func (p *propagator) visit(tier, falsified literal) (conflict cnf.ClauseID) {
	values, arena, lists := p.values, p.arena, p.watches[tier]
	watches, kept := lists[falsified], 0
	p.visits += len(watches)
visits:
	for index, w := range watches {
		if values[w.blocker] > 0 {
			watches[kept] = w
			kept++
			continue
		}
		record := arena[w.offset:]
		if record[tierField] != tier || record[idField] == 0 {
			continue
		}
		clause := record[recordHeader:][:record[lengthField]]
		other := clause[0] ^ clause[1] ^ falsified
		value := values[other]
		for place := 2; value <= 0 && place < len(clause); place++ {
			if l := clause[place]; values[l] > 0 {
				other, value = l, 1
			} else if values[l] == 0 {
				clause[0], clause[1], clause[place] = other, l, falsified
				lists[l] = append(lists[l], watch{w.offset, other})
				continue visits
			}
		}
		watches[kept] = watch{w.offset, other}
		kept++
		if value < 0 {
			lists[falsified] = append(watches[:kept], watches[index+1:]...)
			return cnf.ClauseID(record[idField])
		} else if value == 0 {
			p.imply(other, cnf.ClauseID(record[idField]))
		}
	}
	lists[falsified] = watches[:kept]
	return 0
}
