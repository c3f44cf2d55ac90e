package search

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// rephaseUnit is the conflicts before the first rephasing. Each waits that much longer than the last.
const rephaseUnit = 1000

// phases steer the stable mode back to the longest trail that had no conflict (Biere and
// Fleury, Chasing target phases, 2020).
type phases struct {
	// target is the longest since the last rephasing, and best since it was last taken up.
	target, best longestTrail
	rephasings   int64
	next         int64 // the conflicts of the call at which the next rephasing is due
}

type longestTrail struct {
	literals []learning.Literal // by variable; 0 if it has been on none
	length   int
}

func (t *longestTrail) note(trail []learning.Literal) (ticks int) {
	if len(trail) <= t.length {
		return 0
	}
	t.length = len(trail)
	for _, l := range trail {
		t.literals[l.Variable()] = l
	}
	return len(trail) / 4
}

func (s *Solver) beginPhases() {
	s.phases = phases{next: s.schedule.conflicts + rephaseUnit}
	s.phases.target.literals = make([]learning.Literal, len(s.core.Phases))
	s.phases.best.literals = make([]learning.Literal, len(s.core.Phases))
}

// noteTrail is called at a conflict, which the levels below the last are free of.
func (s *Solver) noteTrail() {
	trail := s.core.Assigned[:len(s.core.Assigned)-len(s.core.Since(s.core.Level()))]
	s.core.Tick(s.phases.target.note(trail) + s.phases.best.note(trail))
}

func (s *Solver) phaseOf(v cnf.Variable) learning.Literal {
	if s.schedule.stable && s.phases.target.literals[v] != 0 {
		return s.phases.target.literals[v]
	}
	return s.core.Phases[v]
}

func (s *Solver) rephasingIsDue() bool {
	return s.schedule.stable && s.schedule.conflicts >= s.phases.next
}

// rephase takes up the best trail, and has the target start afresh.
func (s *Solver) rephase() {
	p := &s.phases
	for v, l := range p.best.literals {
		if l != 0 {
			s.core.Phases[v] = l
		}
	}
	s.core.Tick(s.core.Variables())
	clear(p.target.literals)
	p.target.length, p.best.length = 0, 0
	p.rephasings++
	p.next = s.schedule.conflicts + rephaseUnit*(p.rephasings+1)
}
