package search

import (
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// The room for learnt clauses grows with the root of the current call's conflicts,
	// so any number of easy calls runs in the same memory.
	leastRoom  = 2000
	roomGrowth = 10
	// Clauses over so few levels are the last to go, used or not.
	tightGlue = 2
)

// A reduction holds the state of clause deletion.
type reduction struct {
	locked  int // how many learnt clauses were reasons at the last reduction
	keys    []uint64
	deleted []cnf.ClauseID
	touched []literal
}

func (s *Solver) reductionIsDue() bool {
	return len(s.learnt)-s.locked > leastRoom+roomGrowth*int(math.Sqrt(float64(s.schedule.conflicts)))
}

// reduce deletes the less useful half of the learnt clauses. Its cost does not
// depend on the size of the formula, but for the watch lists that it has to touch.
func (s *Solver) reduce() {
	s.keys = s.keys[:0]
	for index, clause := range s.learnt {
		s.arena[clause+resumeWord] = 1
		if s.impliedBy(clause) == 0 {
			s.keys = append(s.keys, uint64(s.badness(clause))<<32|uint64(^uint32(index)))
		}
	}
	s.locked = len(s.learnt) - len(s.keys)
	slices.Sort(s.keys)
	for _, key := range s.keys[len(s.keys)/2:] {
		s.arena[s.learnt[^uint32(key)]+resumeWord] = literal(noClause)
	}
	s.planMoves()
	s.moveWatches()
	s.moveClauses()
	s.proof.forget(s.deleted)
}

// impliedBy returns the variable above level 0 whose reason the clause is, or 0.
func (s *Solver) impliedBy(clause reference) variable {
	for _, l := range s.literals(clause)[:2] {
		if origin := s.origins[l.variable()]; s.values[l] > 0 && origin.reason == clause && origin.level > 0 {
			return l.variable()
		}
	}
	return 0
}

// badness orders clauses from the most worth keeping to the least.
func (s *Solver) badness(clause reference) uint32 {
	literals := s.literals(clause)
	s.ticks += int64(len(literals))
	for _, l := range literals {
		if s.values[l] > 0 && s.origins[l.variable()].level == 0 {
			return math.MaxUint32
		}
	}
	rank := uint32(s.arena[clause+rankWord])
	glue, used := rank>>1, rank&1 == 1
	badness := min(glue, 1<<14)<<15 | uint32(min(len(literals), 1<<14))
	if !used && glue > tightGlue {
		badness |= 1 << 31
	}
	return badness
}

// planMoves writes each surviving clause's new place into its resume word, which is
// noClause in the others, and lists the literals that watch any of them.
func (s *Solver) planMoves() {
	s.touched, s.deleted = s.touched[:0], s.deleted[:0]
	place := s.firstLearnt
	for _, clause := range s.learnt {
		literals := s.literals(clause)
		for _, l := range literals[:2] {
			if bySign := seen << l.sign(); s.marks[l.variable()]&bySign == 0 {
				s.mark(l.variable(), bySign)
				s.touched = append(s.touched, l)
			}
		}
		if reference(s.arena[clause+resumeWord]) == noClause {
			s.deleted = append(s.deleted, s.id(clause))
			continue
		}
		s.arena[clause+resumeWord] = literal(place)
		place += reference(headerWords + len(literals))
	}
	s.clearMarks()
}

func (s *Solver) moveWatches() {
	for _, l := range s.touched {
		kept := s.watches[l][:0]
		for _, current := range s.watches[l] {
			if clause := current.clause &^ binaryFlag; clause >= s.firstLearnt {
				place := reference(s.arena[clause+resumeWord])
				if place == noClause {
					continue
				}
				current.clause = current.clause&binaryFlag | place
			}
			kept = append(kept, current)
		}
		s.ticks += int64(len(s.watches[l]))
		s.watches[l] = kept
	}
}

func (s *Solver) moveClauses() {
	kept, end := s.learnt[:0], s.firstLearnt
	for _, clause := range s.learnt {
		place := reference(s.arena[clause+resumeWord])
		if place == noClause {
			continue
		}
		if v := s.impliedBy(clause); v != 0 {
			s.origins[v].reason = place
		}
		words := headerWords + reference(s.arena[clause+sizeWord])
		copy(s.arena[place:], s.arena[clause:clause+words])
		s.arena[place+resumeWord] = 2
		s.arena[place+rankWord] &^= 1
		kept, end = append(kept, place), place+words
	}
	s.learnt, s.arena = kept, s.arena[:end]
}
