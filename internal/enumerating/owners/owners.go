// Package owners enumerates the models of a pure-literal-matched formula, after
// Savický and Kučera. Every unsatisfied clause has an owner: the first literal of
// the pure literal sequence that it holds, or, in the core, its matched literal.
// Each split leaves every clause an owner in both branches, so no branch is dead.
package owners

import (
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type splitter struct {
	residual.State
	owners     []cnf.Literal // of the core clauses; the splits never need the others
	sequence   []cnf.Literal
	inSequence []bool
	core

	// These queues only grow along a branch, so a split saves two places in each.
	free []cnf.Variable // variables that no core clause is matched to
	pure []cnf.Literal  // literals whose negation has left the core
	position
	saved []position
	cycle []cnf.ClauseID // the cycle of the latest split
	// cycles holds those of the open splits, for their second branches.
	cycles []cnf.ClauseID
}

// A position is what a split saves.
type position struct {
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
		State:  residual.New(walk, formula),
		owners: make([]cnf.Literal, formula.Clauses()+1), inSequence: make([]bool, formula.Variables()+1),
		sequence: append([]cnf.Literal{}, sequence...),
	}
	for _, l := range sequence {
		s.inSequence[l.Variable()] = true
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
	// Forcing at once, not when a variable's turn comes, forces it for all the
	// models below. No conflict can arise, as the owners extend to a model.
	s.Propagate()
	s.dropHolders(s.Trail[s.trailLength:])
	s.cycle = s.cycle[:0]
	for ; s.coreSize > 0 && int(s.nextPure) < len(s.pure); s.nextPure++ {
		if l := s.pure[s.nextPure]; s.isOpen(l.Variable()) && s.coreCounts[l.Index()] > 0 {
			s.pushPure(l)
		}
	}
	for int(s.nextFree) < len(s.free) {
		variable := s.free[s.nextFree]
		s.nextFree++
		if !s.isOpen(variable) {
			continue
		}
		if l := s.LiveLiteral(variable); l != 0 {
			return tree.Split{Literal: l, Rule: certificate.ByFree}, nil
		}
		s.Walk.Defer(variable, certificate.ByFree)
	}
	if s.coreSize > 0 {
		s.findCycle()
		return tree.Split{Literal: s.owners[s.cycle[0]], Rule: certificate.ByCycle, Cycle: s.cycle}, nil
	}
	for int(s.split) < len(s.sequence) {
		s.split++
		l := s.sequence[len(s.sequence)-int(s.split)]
		if s.Walk.IsAssigned(l.Variable()) {
			continue
		}
		// All that came after l is assigned or in no unsatisfied clause, so a
		// clause that l owned would be a unit, and there are none.
		if s.LiveLiteral(l.Variable()) != 0 {
			return tree.Split{Literal: l, Rule: certificate.ByLast}, nil
		}
		s.Walk.Defer(l.Variable(), certificate.ByLast)
	}
	return tree.Split{}, s.Walk.Satisfied(nil)
}

func (s *splitter) isOpen(variable cnf.Variable) bool {
	return !s.inSequence[variable] && !s.Walk.IsAssigned(variable)
}

func (s *splitter) First(l cnf.Literal) {
	s.trailLength, s.sequenceLength = int32(len(s.Trail)), int32(len(s.sequence))
	s.freeLength, s.pureLength = int32(len(s.free)), int32(len(s.pure))
	s.leftLength, s.logLength, s.cyclesLength = int32(len(s.left)), int32(len(s.log)), int32(len(s.cycles))
	s.saved, s.cycles = append(s.saved, s.position), append(s.cycles, s.cycle...)
	s.Assign(l)
}

func (s *splitter) Second(l cnf.Literal) {
	s.position, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
	s.Undo(int(s.trailLength))
	for _, popped := range s.sequence[s.sequenceLength:] {
		s.inSequence[popped.Variable()] = false
	}
	s.sequence = s.sequence[:s.sequenceLength]
	s.free, s.pure = s.free[:s.freeLength], s.pure[:s.pureLength]
	s.restoreCore()
	s.rotate(s.cycles[s.cyclesLength:])
	s.cycles = s.cycles[:s.cyclesLength]
	s.Assign(l)
}
