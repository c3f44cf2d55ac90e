package search

// A trail is the current partial assignment, in the order in which it was made.
type trail struct {
	values     []int8 // by literal: 1 true, -1 false, 0 unassigned
	origins    []origin
	phases     []uint8 // by variable: the sign that it last had
	assigned   []literal
	starts     []int32 // starts[i] is where level i+1 begins in assigned
	propagated int
}

// An origin says when and why a variable got its value.
type origin struct {
	level  int32
	reason reference
}

func newTrail(variables int) trail {
	return trail{
		values:   make([]int8, 2*variables+2),
		origins:  make([]origin, variables+1),
		phases:   make([]uint8, variables+1),
		assigned: make([]literal, 0, variables),
	}
}

func (t *trail) variables() int { return len(t.origins) - 1 }
func (t *trail) level() int     { return len(t.starts) }
func (t *trail) openLevel()     { t.starts = append(t.starts, int32(len(t.assigned))) }

// assign saves the phase here and not on backtracking, which would undo SetPhase.
func (t *trail) assign(l literal, reason reference) {
	t.values[l], t.values[l.negated()] = 1, -1
	t.origins[l.variable()] = origin{int32(len(t.starts)), reason}
	t.phases[l.variable()] = l.sign()
	t.assigned = append(t.assigned, l)
}

// backtrack undoes every level above the given one.
func (s *Solver) backtrack(level int) {
	if level >= s.level() {
		return
	}
	start := int(s.starts[level])
	undone := s.assigned[start:]
	for _, l := range undone {
		s.values[l], s.values[l.negated()] = 0, 0
	}
	if s.schedule.stable {
		s.scores.release(undone)
	} else {
		s.queue.release(undone)
	}
	s.ticks += int64(len(undone))
	s.assigned, s.starts, s.propagated = s.assigned[:start], s.starts[:level], start
}
