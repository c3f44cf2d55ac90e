package oracle

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
)

func (o *Oracle) load() {
	inBinary, inLonger := make([]int32, len(o.Truth)), make([]int32, len(o.Truth))
	for _, literals := range o.All() {
		counts := inLonger
		if len(literals) == 2 {
			counts = inBinary
		}
		for _, l := range literals {
			counts[l]++
		}
	}
	o.binaries, o.holding = learning.Carve[learning.Watch](inBinary), learning.Carve[learning.Reference](inLonger)
	for clause := range o.References() {
		o.link(clause)
		if literals := o.Literals(clause); len(literals) > 2 {
			for _, l := range literals {
				o.holding[l] = append(o.holding[l], clause)
			}
		}
	}
}

// Members returns the clauses that the oracle was made for, until it next learns.
func (o *Oracle) Members() *learning.Clauses { return o.Before(o.FirstLearnt) }

// link has propagation heed a member.
func (o *Oracle) link(clause learning.Reference) {
	if literals := o.Literals(clause); len(literals) == 2 {
		learning.Link(o.binaries, literals, clause)
	} else {
		o.Watch(clause)
	}
}

// unlink undoes link, for a member of two literals or more.
func (o *Oracle) unlink(clause learning.Reference) {
	literals, lists := o.Literals(clause), o.Watches
	if len(literals) == 2 {
		lists = o.binaries
	}
	for _, l := range literals[:2] {
		o.Tick(len(lists[l]) / 2)
		lists[l] = slices.DeleteFunc(lists[l], func(each learning.Watch) bool { return each.Clause == clause })
	}
}

// propagate takes the binary members first, as they are cheaper for the verifier too.
// It returns a false clause if it meets one.
func (o *Oracle) propagate() (conflict learning.Reference) {
	for quick := o.Propagated; conflict == learning.NoClause && o.Propagated < len(o.Assigned); {
		for ; quick < len(o.Assigned); quick++ {
			binaries := o.binaries[o.Assigned[quick].Negated()]
			o.Tick(len(binaries) / 2)
			for _, each := range binaries {
				if value := o.Truth[each.Blocker]; value == 0 {
					o.Assign(each.Blocker, each.Clause)
				} else if value < 0 {
					return each.Clause
				}
			}
		}
		conflict = o.PropagateNext()
	}
	return conflict
}

// learn stores the lemma of a conflict above the root. It returns it, and the level at
// which it is a unit.
func (o *Oracle) learn(conflict learning.Reference) (clause learning.Reference, level int) {
	lemma := o.Analyze(conflict)
	o.scores.Bump(lemma.Involved)
	for _, variable := range lemma.Involved {
		o.blame[variable]++
	}
	o.untilFade--
	if o.untilFade < 0 {
		o.untilFade = max(128, len(o.blame)/256)
		for variable := range o.blame {
			o.blame[variable] /= 2
		}
	}
	clause = o.Keep(lemma)
	if len(lemma.Literals) == 1 {
		o.Units = append(o.Units, clause) // the root may be far off
	}
	return clause, lemma.Level
}

// Each Tidy leaves room for at least leastRoom new lemmas, and lets there be roomGrowth more in all.
// Less room makes short counts a little faster, and hard ones much slower.
const leastRoom, roomGrowth = 2000, 300

// Tidy forgets the less useful lemmas, if there are too many.
func (o *Oracle) Tidy() {
	if len(o.Learnt) < o.mostLearnt {
		return
	}
	o.ProveUnits()
	const keptGlue = 2
	var idle []learning.Reference
	for _, clause := range o.Learnt {
		if glue, age := o.Rank(clause); glue > keptGlue && age > 0 && !o.IsReason(clause) {
			idle = append(idle, clause)
		}
	}
	slices.SortStableFunc(idle, func(a, b learning.Reference) int {
		glueOfA, _ := o.Rank(a)
		glueOfB, _ := o.Rank(b)
		return cmp.Compare(glueOfB, glueOfA)
	})
	o.Delete(idle[:len(idle)*3/4])
	o.mostLearnt = max(o.mostLearnt+roomGrowth, len(o.Learnt)+leastRoom)
}
