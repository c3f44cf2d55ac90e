package search

import (
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	firstModeLength = 1000 // conflicts
	stableFactor    = 4    // how much longer a stable mode is than the focused one before it
	lubyUnit        = 512  // conflicts
	scoreDecay      = 0.98
	// Averages of glue are in fixed point, so that every machine restarts alike.
	averageScale = 1 << 16
	fastWindow   = 32
	slowWindow   = 8192
)

// A schedule alternates two modes, for ever longer. The focused mode takes variables
// from the queue and restarts as soon as the lemmas get worse; the stable mode takes
// them by score and restarts seldom. Every call starts focused, which is the cheaper.
type schedule struct {
	conflicts          int64 // in this call
	stable             bool
	modeEnd            int64
	modeLength         int64
	sinceRestart       int64
	restarts           uint64 // in this mode
	spentAtLocalSearch int64

	samples            int64
	fastGlue, slowGlue int64
}

func (s *Solver) beginCall() {
	if s.schedule.stable {
		s.switchMode()
	}
	s.schedule.conflicts, s.schedule.sinceRestart, s.schedule.spentAtLocalSearch = 0, 0, s.core.Spent
	s.schedule.modeEnd, s.schedule.modeLength = firstModeLength, firstModeLength
}

func (s *Solver) noteConflict(glue int) {
	plan := &s.schedule
	plan.conflicts++
	plan.sinceRestart++
	if !plan.stable {
		plan.samples++
		plan.fastGlue += (int64(glue)*averageScale - plan.fastGlue) / min(plan.samples, fastWindow)
		plan.slowGlue += (int64(glue)*averageScale - plan.slowGlue) / min(plan.samples, slowWindow)
	}
}

func (s *Solver) restartIsDue() bool {
	plan := &s.schedule
	switch {
	case plan.sinceRestart < 2:
		return false
	case plan.conflicts >= plan.modeEnd:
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
	plan.restarts++
	level := len(s.assumed)
	if plan.conflicts >= plan.modeEnd {
		s.backtrack(level)
		s.switchMode()
		s.tryLocalSearch()
		return
	}
	next := s.nextVariable()
	for level < s.core.Level() && s.precedes(s.core.Since(level + 1)[0].Variable(), next) {
		level++
	}
	s.backtrack(level)
}

func (s *Solver) switchMode() {
	plan := &s.schedule
	plan.stable, plan.restarts = !plan.stable, 0
	if plan.stable {
		s.fillHeap()
		plan.modeEnd = plan.conflicts + stableFactor*plan.modeLength
	} else {
		s.queue.cursor = s.queue.front
		plan.modeLength *= 2
		plan.modeEnd = plan.conflicts + plan.modeLength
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
	for v := cnf.Variable(1); int(v) <= s.core.Variables(); v++ {
		s.scores.Insert(v)
	}
}
