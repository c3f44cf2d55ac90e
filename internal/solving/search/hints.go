package search

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

func (s *Solver) hint(clause reference) { s.proof.hints = append(s.proof.hints, s.id(clause)) }

func (s *Solver) hintUnit(v variable) {
	s.marks[v] |= explained
	s.proof.hints = append(s.proof.hints, s.proof.units[v])
}

// hintLemma completes the hints of a learnt clause: the dropped literals follow from
// the kept ones, and then the resolved clauses propagate in the trail's order.
func (s *Solver) hintLemma(dropped []literal) {
	if s.proof.sink == nil {
		return
	}
	for _, l := range s.lemma {
		s.marks[l.variable()] |= explained
	}
	for _, l := range dropped {
		if s.marks[l.variable()]&explained == 0 {
			s.hintAncestors(l.variable())
		}
	}
	for _, clause := range slices.Backward(s.resolved) {
		s.hint(clause)
	}
}

// hintAncestors hints the reason of an implied variable, after those of all the
// unexplained variables that it rests on. A decision among them joins the lemma.
func (s *Solver) hintAncestors(root variable) {
	s.mark(root, explained)
	s.stack = s.stack[:0]
	current := frame{variable: root}
walk:
	for {
		reason := s.origins[current.variable].reason
		literals := s.literals(reason)
		s.ticks += 4
		for ; int(current.next) < len(literals); current.next++ {
			l := literals[current.next]
			v := l.variable()
			if s.marks[v]&explained != 0 {
				continue
			}
			s.mark(v, explained)
			switch origin := s.origins[v]; {
			case origin.level == 0:
				s.hintUnit(v)
			case origin.reason == noClause:
				s.lemma = append(s.lemma, l)
			default:
				s.stack = append(s.stack, current)
				current = frame{variable: v}
				continue walk
			}
		}
		s.hint(reason)
		if len(s.stack) == 0 {
			return
		}
		current, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1]
	}
}

// explainFailure finds the earlier assumptions that make this one false.
func (s *Solver) explainFailure(assumption literal) {
	v := assumption.variable()
	s.lemma = append(s.lemma[:0], assumption.negated())
	if s.origins[v].level == 0 {
		s.failedID = s.proof.units[v]
	} else {
		s.hintAncestors(v)
		s.clearMarks()
		if len(s.proof.hints) == 1 {
			s.failedID, s.proof.hints = s.proof.hints[0], s.proof.hints[:0]
			s.lemma = append(s.lemma[:0], s.literals(s.origins[v].reason)...)
		} else {
			s.failedID = s.proof.add(s.lemma)
			s.proof.stale = append(s.proof.stale, s.failedID)
		}
	}
	s.failed = appendUnpacked(s.failed[:0], s.lemma)
}

// proveUnits gives each new literal of level 0 a unit clause. Its reason is then
// never looked at again, and may be deleted.
func (s *Solver) proveUnits() {
	for at := s.proof.unitsKnown; at < len(s.assigned); at++ {
		v := s.assigned[at].variable()
		s.proof.setUnit(v, s.shorten(s.origins[v].reason, s.assigned[at:at+1]))
	}
}

// refute derives the empty clause from one that is false at level 0.
func (s *Solver) refute(conflict reference) {
	s.refuted, s.failedID, s.failed = true, s.shorten(conflict, nil), s.failed[:0]
}

// shorten returns the ID of what is left of a clause without its literals that are
// false at level 0, which the caller knows to be rest.
func (s *Solver) shorten(clause reference, rest []literal) cnf.ClauseID {
	literals := s.literals(clause)
	if len(literals) == len(rest) {
		return s.id(clause)
	}
	for _, l := range literals {
		if s.values[l] < 0 {
			s.proof.hints = append(s.proof.hints, s.proof.units[l.variable()])
		}
	}
	s.hint(clause)
	return s.proof.add(rest)
}
