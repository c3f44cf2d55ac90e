package oracle

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A watch lets propagation pass over a clause, unread, while its blocker is true.
type watch struct {
	blocker Literal
	clause  Reference
}

// A database holds the members and, after them, the lemmas. Its lists are indexed
// by the literal whose falsehood wakes them.
type database struct {
	*Clauses
	binaries [][]watch     // the members of two literals, each with the other as its blocker
	watches  [][]watch     // the longer members, and the lemmas
	holding  [][]Reference // all the longer members that hold the literal
	units    []Reference   // clauses of at most one literal that the root has not taken in

	firstLearnt Reference
	learnt      []Reference // of two literals or more
	mostLearnt  int
}

func (d *database) load(variables int, members *Clauses) {
	d.Clauses, d.firstLearnt, d.mostLearnt = members, Reference(len(members.words)), 4000
	inBinary, inLonger := make([]int32, 2*variables+2), make([]int32, 2*variables+2)
	for _, literals := range members.All() {
		counts := inLonger
		if len(literals) == 2 {
			counts = inBinary
		}
		for _, l := range literals {
			counts[l]++
		}
	}
	d.binaries, d.watches, d.holding = carve[watch](inBinary), carve[watch](inLonger), carve[Reference](inLonger)
	for clause := range members.references() {
		switch literals := d.Literals(clause); len(literals) {
		case 0, 1:
			d.units = append(d.units, clause)
		case 2:
			link(d.binaries, literals, clause)
		default:
			link(d.watches, literals, clause)
			for _, l := range literals {
				d.holding[l] = append(d.holding[l], clause)
			}
		}
	}
}

// carve cuts empty lists of these capacities from one block.
func carve[T any](capacities []int32) [][]T {
	total := 0
	for _, capacity := range capacities {
		total += int(capacity)
	}
	lists, block := make([][]T, len(capacities)), make([]T, total)
	for index, capacity := range capacities {
		lists[index], block = block[:0:capacity], block[capacity:]
	}
	return lists
}

func link(lists [][]watch, literals []Literal, clause Reference) {
	first, second := literals[0], literals[1]
	lists[first] = append(lists[first], watch{second, clause})
	lists[second] = append(lists[second], watch{first, clause})
}

// Tidy forgets the less useful half of the lemmas, if there are too many.
func (o *Oracle) Tidy() {
	if len(o.learnt) < o.mostLearnt {
		return
	}
	o.proveUnits()
	const keptGlue = 2
	var idle []Reference
	for _, clause := range o.learnt {
		rank := o.words[clause+rankWord]
		o.words[clause+rankWord] &^= 1
		if rank>>1 > keptGlue && rank&1 == 0 && !o.isReason(clause) {
			idle = append(idle, clause)
		}
	}
	slices.SortStableFunc(idle, func(a, b Reference) int { return cmp.Compare(o.words[b+rankWord], o.words[a+rankWord]) })
	idle = idle[:len(idle)*3/4]
	ids := make([]cnf.ClauseID, len(idle))
	for index, clause := range idle {
		ids[index], o.words[clause+idWord] = o.id(clause), 0
	}
	o.proof.Forget(ids)
	o.compact()
	o.mostLearnt = max(o.mostLearnt+300, len(o.learnt)+2000)
}

func (o *Oracle) isReason(clause Reference) bool {
	return slices.ContainsFunc(o.Literals(clause)[:2], func(l Literal) bool {
		return o.values[l] > 0 && o.origins[l.Variable()].reason == clause
	})
}

// compact closes the gaps of the lemmas that have lost their IDs.
func (o *Oracle) compact() {
	old := Clauses{slices.Clone(o.words[o.firstLearnt-1:])}
	moved := make([]Reference, len(old.words))
	o.words, o.learnt = o.words[:o.firstLearnt], o.learnt[:0]
	for clause := range old.references() {
		if old.id(clause) == 0 {
			continue
		}
		moved[clause] = o.Add(old.id(clause), old.Literals(clause))
		o.words[moved[clause]+rankWord] = old.words[clause+rankWord]
		if len(old.Literals(clause)) > 1 {
			o.learnt = append(o.learnt, moved[clause])
		}
	}
	follow := func(clause Reference) Reference {
		if clause < o.firstLearnt {
			return clause
		}
		return moved[clause-o.firstLearnt+1]
	}
	for l, watches := range o.watches {
		kept := watches[:0]
		for _, each := range watches {
			if clause := follow(each.clause); clause != noClause {
				kept = append(kept, watch{each.blocker, clause})
			}
		}
		o.watches[l] = kept
	}
	for _, l := range o.assigned {
		reason := &o.origins[l.Variable()].reason
		*reason = follow(*reason)
	}
	for index, clause := range o.units {
		o.units[index] = follow(clause)
	}
	o.ticks += int64(len(o.words) + len(o.watches))
}

// Members returns the clauses that the oracle was made for, until it next learns.
func (d *database) Members() *Clauses { return &Clauses{d.words[:d.firstLearnt]} }
