package owners

import (
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// The core is the unsatisfied clauses with no literal of the sequence.
type core struct {
	coreSize   int
	inCore     []bool
	coreCounts []int32 // for each literal, the core clauses that hold it
	left       []cnf.ClauseID

	// skipped counts the occurrences of each literal, from its first, that are
	// known to have left the core. A branch passes over each only once.
	skipped []int32
	place   []int32 // where each clause is in the walk that seeks a cycle, from 1
	log     []change
}

type change struct {
	cell *int32
	old  int32
}

func (s *splitter) set(cell *int32, value int32) {
	s.log = append(s.log, change{cell, *cell})
	*cell = value
}

func (s *splitter) startCore(matching []certificate.Pair) {
	if s.coreSize = len(matching); s.coreSize == 0 {
		return
	}
	literals := 2*s.Formula.Variables() + 1
	s.inCore, s.place = make([]bool, len(s.owners)), make([]int32, len(s.owners))
	s.coreCounts, s.skipped = make([]int32, literals), make([]int32, literals)
	for _, pair := range matching {
		s.inCore[pair.Clause] = true
		for _, l := range s.Formula.Clause(pair.Clause) {
			s.coreCounts[l.Index()]++
		}
	}
	for l := cnf.Literal(-s.Formula.Variables()); int(l) <= s.Formula.Variables(); l++ {
		if s.coreCounts[l.Index()] > 0 && s.coreCounts[(-l).Index()] == 0 {
			s.pure = append(s.pure, l)
		}
	}
}

// dropHolders takes the clauses that hold these literals out of the core.
func (s *splitter) dropHolders(literals []cnf.Literal) {
	if s.coreSize == 0 {
		return
	}
	for _, l := range literals {
		for _, id := range s.Occurrences.Of(l) {
			if s.inCore[id] {
				s.leaveCore(id)
			}
		}
	}
}

func (s *splitter) leaveCore(id cnf.ClauseID) {
	s.inCore[id] = false
	s.coreSize--
	s.left, s.free = append(s.left, id), append(s.free, s.owners[id].Variable())
	for _, l := range s.Formula.Clause(id) {
		s.coreCounts[l.Index()]--
		if s.coreCounts[l.Index()] == 0 {
			s.pure = append(s.pure, -l)
		}
	}
}

func (s *splitter) restoreCore() {
	for _, id := range s.left[s.leftLength:] {
		s.inCore[id] = true
		s.coreSize++
		for _, l := range s.Formula.Clause(id) {
			s.coreCounts[l.Index()]++
		}
	}
	for index := len(s.log) - 1; index >= int(s.logLength); index-- {
		*s.log[index].cell = s.log[index].old
	}
	s.left, s.log = s.left[:s.leftLength], s.log[:s.logLength]
}

func (s *splitter) setOwner(id cnf.ClauseID, l cnf.Literal) { s.set((*int32)(&s.owners[id]), int32(l)) }

func (s *splitter) pushPure(l cnf.Literal) {
	s.Walk.Pure(l)
	s.sequence, s.inSequence[l.Variable()] = append(s.sequence, l), true
	s.dropHolders(s.sequence[len(s.sequence)-1:])
}

// findCycle goes from a core clause to one that holds the negation of its owner
// until a clause comes up again. With no pure literal, there always is a next one.
func (s *splitter) findCycle() {
	for !s.inCore[s.firstCore] {
		s.firstCore++
	}
	id := s.firstCore
	for ; s.place[id] == 0; id = s.coreClauseWith(-s.owners[id]) {
		s.cycle = append(s.cycle, id)
		s.place[id] = int32(len(s.cycle))
	}
	start := s.place[id] - 1
	for _, passed := range s.cycle {
		s.place[passed] = 0
	}
	s.cycle = s.cycle[:copy(s.cycle, s.cycle[start:])]
}

func (s *splitter) coreClauseWith(l cnf.Literal) cnf.ClauseID {
	ids, skipped := s.Occurrences.Of(l), &s.skipped[l.Index()]
	at := *skipped
	for !s.inCore[ids[at]] {
		at++
	}
	if at != *skipped {
		s.set(skipped, at)
	}
	return ids[at]
}

// rotate gives each clause of the cycle the negation of the owner before it.
func (s *splitter) rotate(cycle []cnf.ClauseID) {
	if len(cycle) == 0 {
		return
	}
	previous := s.owners[cycle[len(cycle)-1]]
	for _, id := range cycle {
		taken := -previous
		previous = s.owners[id]
		s.setOwner(id, taken)
	}
}
