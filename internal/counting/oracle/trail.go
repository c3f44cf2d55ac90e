package oracle

import "github.com/satcert/satcert/proofs/cnf"

// A trail is the assignment, in the order in which it was made.
type trail struct {
	values     []int8 // by literal: 1 true, -1 false, 0 unassigned
	origins    []origin
	assigned   []Literal
	starts     []int32 // starts[i] is where level i+1 begins in assigned
	propagated int

	unitIDs     []cnf.ClauseID // by variable of the root: the unit clause that fixes it
	unitsProved int
}

// An origin says when and why a variable got its value.
type origin struct {
	level  int32
	reason Reference
}

func newTrail(variables int) trail {
	return trail{
		values: make([]int8, 2*variables+2), origins: make([]origin, variables+1),
		assigned: make([]Literal, 0, variables), unitIDs: make([]cnf.ClauseID, variables+1),
	}
}

// Values is the assignment by literal: 1 true, -1 false, 0 unassigned. It stays current.
func (t *trail) Values() []int8 { return t.values }

// Level returns the number of open levels.
func (t *trail) Level() int { return len(t.starts) }

func (t *trail) decide(l Literal) {
	t.starts = append(t.starts, int32(len(t.assigned)))
	t.assign(l, noClause)
}

func (t *trail) assign(l Literal, reason Reference) {
	t.values[l], t.values[l.Negated()] = 1, -1
	t.origins[l.Variable()] = origin{int32(len(t.starts)), reason}
	t.assigned = append(t.assigned, l)
}

// Backtrack undoes every level above the given one.
func (t *trail) Backtrack(level int) {
	if level >= t.Level() {
		return
	}
	start := int(t.starts[level])
	for _, l := range t.assigned[start:] {
		t.values[l], t.values[l.Negated()] = 0, 0
	}
	t.assigned, t.starts, t.propagated = t.assigned[:start], t.starts[:level], start
}

// since returns the literals of this level and those above it.
func (t *trail) since(level int) []Literal {
	if level == 0 {
		return t.assigned
	}
	return t.assigned[t.starts[level-1]:]
}

// proveUnits gives each new literal of the root a unit clause, which later hints cite.
func (o *Oracle) proveUnits() {
	for ; o.Level() == 0 && o.unitsProved < len(o.assigned); o.unitsProved++ {
		l := o.assigned[o.unitsProved]
		reason := o.origins[l.Variable()].reason
		id := o.id(reason)
		if unit := []Literal{l}; len(o.Literals(reason)) > 1 {
			id = o.proof.Add(unit, o.hintsFor(unit, reason))
		}
		o.unitIDs[l.Variable()] = id
	}
}
