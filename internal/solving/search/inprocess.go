package search

import "math"

// inprocessing says when the search next stops to simplify its clauses. That happens only
// in a hard search, and takes a bounded share of the work.
type inprocessing struct {
	vivification, elimination turn
	bound                     int // by how many clauses the loss of a variable may grow the formula
}

// A turn is the schedule of one technique.
type turn struct {
	count   int64 // how often it has run
	next    int64 // the conflicts of all calls at which it is due
	endedAt int64 // in ticks
}

const (
	// The conflicts between two turns are multiples of these.
	vivificationUnit, eliminationUnit = 1000, 2000
	// Each gets one step for so many ticks of the search.
	vivificationShare, eliminationShare = 10, 4
	// An elimination reads every clause, so it also waits for so many ticks of search
	// for each literal.
	firstWait, laterWait = 80, 300
	// A search of fewer ticks than this is over too soon to win back the cost.
	leastWait = 10_000_000
	// The first elimination gains far more than the later ones, and gets further steps for each literal.
	firstSteps = 200
)

// isForced has every call inprocess at its start and at every other conflict.
var isForced bool

// ForceInprocessing is for tests, whose formulas are too small to reach it otherwise. It
// holds for every solver until it is undone, so those tests must not run in parallel.
func ForceInprocessing() (undo func()) {
	isForced = true
	return func() { isForced = false }
}

func (s *Solver) inprocessingIsDue() bool {
	return s.isHard() && (s.vivificationIsDue() || s.eliminationIsDue())
}

func (s *Solver) vivificationIsDue() bool {
	return isForced || s.schedule.allConflicts >= s.inprocessing.vivification.next
}

func (s *Solver) eliminationIsDue() bool {
	turn, wait := &s.inprocessing.elimination, int64(laterWait)
	if turn.count == 0 {
		wait = firstWait
	}
	searched := s.core.Spent - turn.endedAt
	return isForced || s.schedule.allConflicts >= turn.next && searched >= max(leastWait, wait*int64(s.formula.Size()))
}

func (s *Solver) inprocess() {
	if turn := &s.inprocessing.elimination; s.eliminationIsDue() && s.returnToRoot() {
		steps := (s.core.Ticks() - turn.endedAt) / eliminationShare
		if turn.count == 0 || isForced {
			steps += firstSteps * int64(s.formula.Size())
		}
		s.eliminate(steps)
		turn.count++
		turn.endedAt = s.core.Ticks()
		turn.next = s.schedule.allConflicts + eliminationUnit*turn.count
	}
	if turn := &s.inprocessing.vivification; s.vivificationIsDue() && s.returnToRoot() {
		s.vivify((s.core.Ticks() - turn.endedAt) / vivificationShare)
		turn.count++
		turn.endedAt = s.core.Ticks()
		turn.next = s.schedule.allConflicts + int64(vivificationUnit*math.Sqrt(float64(turn.count)))
	}
}
