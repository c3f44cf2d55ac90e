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
	// The most levels of the lemmas in the two tiers that a hard search protects and vivifies.
	firstTierGlue, secondTierGlue = 3, 6
	// A lemma of the second tier is protected for so many reductions after its last use.
	secondTierAge = 3
	// satisfied is the badness of a clause that is true at level 0.
	satisfied = math.MaxUint32
)

func (s *Solver) reductionIsDue() bool {
	room := leastRoom + roomGrowth*int(math.Sqrt(float64(s.schedule.conflicts)))
	if s.isHard() {
		room /= 2 // as it spares more
	}
	return len(s.core.Learnt)-s.spared > room
}

// reduce deletes the less useful half of the learnt clauses, and of equals the older. A hard
// search spares those that their tier protects, and keeps only a quarter of the others.
func (s *Solver) reduce() {
	keys := make([]uint64, 0, len(s.core.Learnt))
	for _, clause := range s.core.Learnt {
		if s.core.IsReason(clause) {
			continue
		}
		if badness := s.badness(clause); badness == satisfied || !s.isProtected(clause) {
			keys = append(keys, uint64(badness)<<32|uint64(^clause))
		}
	}
	s.spared = len(s.core.Learnt) - len(keys)
	slices.Sort(keys)
	kept := len(keys) / 2
	if s.isHard() {
		kept = len(keys) / 4
		s.spared += kept
	}
	var worse []learning.Reference
	for _, key := range keys[kept:] {
		worse = append(worse, ^learning.Reference(key))
	}
	s.core.Delete(worse)
}

// isProtected reports whether a lemma has been used lately, by the measure of its tier.
func (s *Solver) isProtected(clause learning.Reference) bool {
	glue, age := s.core.Rank(clause)
	return s.isHard() && (glue <= firstTierGlue && age < learning.OldestAge || glue <= secondTierGlue && age <= secondTierAge)
}

// badness orders clauses from the most worth keeping to the least.
func (s *Solver) badness(clause learning.Reference) uint32 {
	literals := s.core.Literals(clause)
	s.core.Tick(len(literals))
	for _, l := range literals {
		if s.core.Truth[l] > 0 && s.core.LevelOf(l) == 0 {
			return satisfied
		}
	}
	glue, age := s.core.Rank(clause)
	badness := uint32(min(glue, 1<<14)<<15 | min(len(literals), 1<<14))
	if age > 0 && glue > tightGlue {
		badness |= 1 << 31
	}
	return badness
}
