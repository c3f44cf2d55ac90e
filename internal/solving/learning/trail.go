package learning

import "github.com/satcert/satcert/proofs/cnf"

// A Trail is the current partial assignment, in the order in which it was made.
type Trail struct {
	// Truth is by literal: 1 true, -1 false, 0 unassigned.
	Truth []int8
	// Phases is by variable: the literal that was last true, or else the negative one.
	Phases   []Literal
	Assigned []Literal
	// Propagated is how much of Assigned has woken its watches.
	Propagated int

	origins []origin
	starts  []int32 // starts[i] is where level i+1 begins in Assigned
}

// An origin says when and why a variable got its value.
type origin struct {
	level  int32
	reason Reference
}

func newTrail(variables int) Trail {
	t := Trail{
		Truth: make([]int8, 2*variables+2), Phases: make([]Literal, variables+1),
		Assigned: make([]Literal, 0, variables), origins: make([]origin, variables+1),
	}
	for v := range t.Phases {
		t.Phases[v] = Positive(cnf.Variable(v)).Negated()
	}
	return t
}

// Variables returns how many there are.
func (t *Trail) Variables() int { return len(t.origins) - 1 }

// Level returns the number of open levels.
func (t *Trail) Level() int { return len(t.starts) }

// LevelOf returns the level of an assigned literal.
func (t *Trail) LevelOf(l Literal) int { return int(t.origins[l.Variable()].level) }

// ReasonOf returns the clause that has forced an assigned literal. At level 0 it may
// have been deleted since.
func (t *Trail) ReasonOf(l Literal) Reference { return t.origins[l.Variable()].reason }

// Decide opens a level for a literal that is not false. If it is true, the level is empty.
func (t *Trail) Decide(l Literal) {
	t.starts = append(t.starts, int32(len(t.Assigned)))
	if t.Truth[l] == 0 {
		t.Assign(l, NoClause)
	}
}

// Assign makes a literal true. It saves the phase now, as doing so on backtracking would
// undo what callers have set.
func (t *Trail) Assign(l Literal, reason Reference) {
	t.Truth[l], t.Truth[l.Negated()] = 1, -1
	t.origins[l.Variable()] = origin{int32(len(t.starts)), reason}
	t.Phases[l.Variable()] = l
	t.Assigned = append(t.Assigned, l)
}

// Since returns the literals of this level and of those above it.
func (t *Trail) Since(level int) []Literal {
	if level == 0 {
		return t.Assigned
	}
	return t.Assigned[t.starts[level-1]:]
}

// Backtrack undoes every level above the given one. It returns the literals that were
// true there, which are good until the next assignment.
func (t *Trail) Backtrack(level int) (undone []Literal) {
	if level >= t.Level() {
		return nil
	}
	start := int(t.starts[level])
	undone = t.Assigned[start:]
	for _, l := range undone {
		t.Truth[l], t.Truth[l.Negated()] = 0, 0
	}
	t.Assigned, t.starts, t.Propagated = t.Assigned[:start], t.starts[:level], start
	return undone
}
