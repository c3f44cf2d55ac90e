package search

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// So many conflicts end a call's first mode, and make the search hard.
	easyConflicts = 1000
	// Calls with fewer conflicts than this make a hard search easy again, after a while.
	conflictsOfEasyCall, mostHardness = 50, 20 * easyConflicts

	lubyUnit   = 512 // conflicts
	scoreDecay = 0.95
	// Averages of glue are in fixed point, so that every machine restarts alike.
	averageScale = 1 << 16
	fastWindow   = 32
	slowWindow   = 8192
)

// A schedule alternates two modes, for ever longer. The focused mode takes variables
// from the queue and restarts as soon as the lemmas get worse; the stable mode takes
// them by score and restarts seldom. Every call starts focused, which is the cheaper.
type schedule struct {
	conflicts    int64 // in this call
	allConflicts int64 // in all calls
	// hardness counts conflicts, less those of an easy call for each call that has had any.
	hardness int64

	stable       bool
	modes        int64 // that this call has ended
	sinceRestart int64
	restarts     uint64 // in this mode

	// In ticks: the length of the first mode, and some times.
	firstMode                              int64
	callStart, modeEnd, spentAtLocalSearch int64

	samples            int64
	fastGlue, slowGlue int64
}

func (s *Solver) beginCall() {
	plan := &s.schedule
	if plan.stable {
		s.switchMode()
	}
	plan.hardness = max(0, plan.hardness-min(plan.conflicts, 1)*conflictsOfEasyCall)
	plan.conflicts, plan.sinceRestart, plan.modes = 0, 0, 0
	plan.callStart, plan.spentAtLocalSearch = s.core.Spent, s.core.Spent
}

func (s *Solver) noteConflict(glue int) {
	plan := &s.schedule
	plan.conflicts++
	plan.allConflicts++
	plan.hardness = min(plan.hardness+1, mostHardness)
	plan.sinceRestart++
	if !plan.stable {
		plan.samples++
		plan.fastGlue += (int64(glue)*averageScale - plan.fastGlue) / min(plan.samples, fastWindow)
		plan.slowGlue += (int64(glue)*averageScale - plan.slowGlue) / min(plan.samples, slowWindow)
	}
}

// isHard reports whether the search has lately spent its time on conflicts. Until then it does
// only what is cheap.
func (s *Solver) isHard() bool { return s.schedule.hardness >= easyConflicts || isForced }

func (s *Solver) modeIsOver() bool {
	if s.schedule.modes == 0 {
		return s.schedule.conflicts >= easyConflicts
	}
	return s.core.Spent >= s.schedule.modeEnd
}

func (s *Solver) restartIsDue() bool {
	plan := &s.schedule
	switch {
	case plan.sinceRestart < 2:
		return false
	case s.modeIsOver() || s.inprocessingIsDue() || s.rephasingIsDue():
		return true
	case plan.stable:
		return plan.sinceRestart >= lubyUnit*learning.Luby(plan.restarts+1)
	}
	return 10*plan.fastGlue > 11*plan.slowGlue
}

// restart undoes the decisions, but for the assumptions and those that would be made again.
func (s *Solver) restart() {
	plan := &s.schedule
	plan.sinceRestart = 0
	level := len(s.assumed)
	switch {
	case s.modeIsOver():
		s.backtrack(level)
		s.endMode()
	case s.inprocessingIsDue():
		s.inprocess()
	case s.rephasingIsDue():
		s.backtrack(level)
		s.rephase()
	default:
		plan.restarts++
		next := s.nextVariable()
		for level < s.core.Level() && s.precedes(s.core.Since(level + 1)[0].Variable(), next) {
			level++
		}
		s.backtrack(level)
	}
}

// endMode gives each stable mode twice as much work as the focused one before it.
func (s *Solver) endMode() {
	plan := &s.schedule
	if s.schedule.modes == 0 {
		plan.firstMode = s.core.Spent - plan.callStart
		s.beginPhases()
	}
	plan.modes++
	s.switchMode()
	s.tryLocalSearch()
	round := 1 + plan.modes/2
	length := plan.firstMode * round * round
	if plan.stable {
		length *= 2
	}
	plan.modeEnd = s.core.Spent + length
}

func (s *Solver) switchMode() {
	s.schedule.stable, s.schedule.restarts = !s.schedule.stable, 0
	s.resetOrder()
}

// resetOrder has the current mode's order start from its first variable.
func (s *Solver) resetOrder() {
	s.queue.cursor = s.queue.front
	if s.schedule.stable {
		s.fillHeap()
	}
	s.core.Tick(s.core.Variables())
}

func (s *Solver) nextVariable() cnf.Variable {
	if s.schedule.stable {
		return s.scores.Best(s.core.Truth)
	}
	return s.queue.next(s.core.Truth)
}

func (s *Solver) precedes(a, b cnf.Variable) bool {
	if s.schedule.stable {
		return s.scores.Precedes(a, b)
	}
	return s.queue.stamps[a] > s.queue.stamps[b]
}

func (s *Solver) bump(variables []cnf.Variable) {
	s.core.Tick(8 * len(variables))
	if s.schedule.stable {
		s.scores.Bump(variables)
	} else {
		s.queue.bump(variables)
	}
}

// backtrack undoes every level above the given one.
func (s *Solver) backtrack(level int) {
	undone := s.core.Backtrack(level)
	if s.schedule.stable {
		s.scores.Release(undone)
	} else {
		s.queue.release(undone)
	}
	s.core.Tick(len(undone))
}

func (s *Solver) fillHeap() {
	if s.scores == nil {
		s.scores = learning.NewScores(s.core.Variables(), scoreDecay)
	}
	s.scores.Clear()
	for v := s.queue.front; v != 0; v = s.queue.links[v].behind {
		s.scores.Insert(v)
	}
}
