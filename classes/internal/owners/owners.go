// Package owners enumerates the models of a pure-literal-matched formula, after
// Savický and Kučera. Every unsatisfied clause has an owner: the first literal of
// the pure literal sequence that it holds, or, in the core, its matched literal.
// Each split leaves every clause an owner in both branches, so no branch is dead.
package owners

import (
	"github.com/satcert/satcert/classes/internal/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type splitter struct {
	walk        *tree.Walk
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	trueCounts  []int32
	trail       []cnf.Literal

	owners     []cnf.Literal
	sequence   []cnf.Literal
	inSequence []bool
	core

	// These queues only grow along a branch, so a split saves two places in each.
	free []cnf.Variable // variables that no core clause is matched to
	pure []cnf.Literal  // literals whose negation has left the core
	state
	saved []state
	cycle []cnf.ClauseID // the cycle of the latest split
	// cycles holds those of the open splits, for their second branches.
	cycles []cnf.ClauseID
}

// A state is what a split saves.
type state struct {
	nextFree, nextPure int32
	split              int32 // how many literals at the end of the sequence are dealt with
	firstCore          cnf.ClauseID

	trailLength, sequenceLength, freeLength, pureLength int32
	leftLength, logLength, cyclesLength                 int32
}

// Enumerate walks the models of a formula that the sequence and the matching show
// to be pure-literal-matched.
func Enumerate(walk *tree.Walk, formula *cnf.Formula, sequence []cnf.Literal, matching []certificate.Pair) error {
	s := &splitter{
		walk: walk, formula: formula, occurrences: formula.Occurrences(), trueCounts: make([]int32, formula.Clauses()+1),
		owners: make([]cnf.Literal, formula.Clauses()+1), inSequence: make([]bool, formula.Variables()+1),
		sequence: append([]cnf.Literal{}, sequence...),
	}
	for _, l := range sequence {
		s.inSequence[l.Variable()] = true
		for _, id := range s.occurrences.Of(l) {
			if s.owners[id] == 0 {
				s.owners[id] = l
			}
		}
	}
	matched := make([]bool, len(s.inSequence))
	for _, pair := range matching {
		s.owners[pair.Clause], matched[pair.Literal.Variable()] = pair.Literal, true
	}
	for variable := cnf.Variable(1); int(variable) < len(matched); variable++ {
		if !matched[variable] && !s.inSequence[variable] && !walk.IsAssigned(variable) {
			s.free = append(s.free, variable)
		}
	}
	s.startCore(matching)
	return walk.Run(s)
}

func (s *splitter) Advance() (tree.Split, error) {
	s.cycle = s.cycle[:0]
	for ; s.coreSize > 0 && int(s.nextPure) < len(s.pure); s.nextPure++ {
		if l := s.pure[s.nextPure]; s.isOpen(l.Variable()) && s.coreCounts[l.Index()] > 0 {
			s.pushPure(l)
		}
	}
	for int(s.nextFree) < len(s.free) {
		variable := s.free[s.nextFree]
		if s.nextFree++; !s.isOpen(variable) {
			continue
		}
		if l := s.liveLiteral(variable); l != 0 {
			return tree.Split{Literal: l, Rule: certificate.ByFree}, nil
		}
		s.walk.Defer(variable, certificate.ByFree)
	}
	if s.coreSize > 0 {
		s.findCycle()
		return tree.Split{Literal: s.owners[s.cycle[0]], Rule: certificate.ByCycle, Cycle: s.cycle}, nil
	}
	for int(s.split) < len(s.sequence) {
		s.split++
		l := s.sequence[len(s.sequence)-int(s.split)]
		// All that came after l is assigned, so a clause that l owns is a unit.
		if id := s.ownedBy(l); id != 0 {
			s.walk.Force(l, id)
			s.assign(l)
		} else if s.liveLiteral(l.Variable()) != 0 {
			return tree.Split{Literal: l, Rule: certificate.ByLast}, nil
		} else {
			s.walk.Defer(l.Variable(), certificate.ByLast)
		}
	}
	return tree.Split{}, s.walk.Satisfied(nil)
}

func (s *splitter) isOpen(variable cnf.Variable) bool {
	return !s.inSequence[variable] && !s.walk.IsAssigned(variable)
}

// liveLiteral returns a literal of the variable that is in an unsatisfied clause, or 0.
func (s *splitter) liveLiteral(variable cnf.Variable) cnf.Literal {
	for _, l := range [...]cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		for _, id := range s.occurrences.Of(l) {
			if s.trueCounts[id] == 0 {
				return l
			}
		}
	}
	return 0
}

// ownedBy returns an unsatisfied clause that the literal owns, or 0.
func (s *splitter) ownedBy(l cnf.Literal) cnf.ClauseID {
	for _, id := range s.occurrences.Of(l) {
		if s.trueCounts[id] == 0 && s.owners[id] == l {
			return id
		}
	}
	return 0
}

func (s *splitter) assign(l cnf.Literal) {
	s.trail = append(s.trail, l)
	for _, id := range s.occurrences.Of(l) {
		if s.trueCounts[id]++; s.coreSize > 0 && s.inCore[id] {
			s.leaveCore(id)
		}
	}
}

func (s *splitter) First(l cnf.Literal) {
	s.trailLength, s.sequenceLength = int32(len(s.trail)), int32(len(s.sequence))
	s.freeLength, s.pureLength = int32(len(s.free)), int32(len(s.pure))
	s.leftLength, s.logLength, s.cyclesLength = int32(len(s.left)), int32(len(s.log)), int32(len(s.cycles))
	s.saved, s.cycles = append(s.saved, s.state), append(s.cycles, s.cycle...)
	s.assign(l)
}

func (s *splitter) Second(l cnf.Literal) {
	s.state, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	for _, undone := range s.trail[s.trailLength:] {
		for _, id := range s.occurrences.Of(undone) {
			s.trueCounts[id]--
		}
	}
	for _, popped := range s.sequence[s.sequenceLength:] {
		s.inSequence[popped.Variable()] = false
	}
	s.trail, s.sequence = s.trail[:s.trailLength], s.sequence[:s.sequenceLength]
	s.free, s.pure = s.free[:s.freeLength], s.pure[:s.pureLength]
	s.restoreCore()
	s.rotate(s.cycles[s.cyclesLength:])
	s.cycles = s.cycles[:s.cyclesLength]
	s.assign(l)
}
