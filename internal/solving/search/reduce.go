package search

import (
	"math"
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
)

const (
	// The room for learnt clauses grows with the root of the current call's conflicts,
	// so any number of easy calls runs in the same memory.
	leastRoom  = 2000
	roomGrowth = 10
	// Clauses over so few levels are the last to go, used or not.
	tightGlue = 2
)

func (s *Solver) reductionIsDue() bool {
	return len(s.core.Learnt)-s.locked > leastRoom+roomGrowth*int(math.Sqrt(float64(s.schedule.conflicts)))
}

// reduce deletes the less useful half of the learnt clauses, and of equals the older.
func (s *Solver) reduce() {
	keys := make([]uint64, 0, len(s.core.Learnt))
	for _, clause := range s.core.Learnt {
		if !s.core.IsReason(clause) {
			keys = append(keys, uint64(s.badness(clause))<<32|uint64(^clause))
		}
	}
	s.locked = len(s.core.Learnt) - len(keys)
	slices.Sort(keys)
	var worse []learning.Reference
	for _, key := range keys[len(keys)/2:] {
		worse = append(worse, ^learning.Reference(key))
	}
	s.core.Delete(worse)
}

// badness orders clauses from the most worth keeping to the least.
func (s *Solver) badness(clause learning.Reference) uint32 {
	literals := s.core.Literals(clause)
	s.core.Tick(len(literals))
	for _, l := range literals {
		if s.core.Truth[l] > 0 && s.core.LevelOf(l) == 0 {
			return math.MaxUint32
		}
	}
	glue, wasUsed := s.core.Rank(clause)
	badness := uint32(min(glue, 1<<14)<<15 | min(len(literals), 1<<14))
	if !wasUsed && glue > tightGlue {
		badness |= 1 << 31
	}
	return badness
}
