package search

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// staleBatch is how many lemmas of failed calls are forgotten at a time.
const staleBatch = 64

// A Solver decides one formula under changing assumptions. What it learns follows
// from the formula alone, so it carries over from one call to the next.
type Solver struct {
	formula  *cnf.Formula
	core     learning.Core
	queue    queue
	scores   *learning.Scores // nil until the first stable mode, which easy formulas never reach
	schedule schedule
	spared   int // how many learnt clauses the last reduction has spared, which take up none of the room

	// Only a hard search makes use of these.
	phases       phases
	inprocessing inprocessing
	eliminated   eliminated

	// assumed[i] has decision level i+1 to itself, even if it was already true.
	assumed []cnf.Literal
	// hasModel says that the trail is a model, and that no phase asks for another.
	hasModel bool
	refuted  bool

	failedID cnf.ClauseID
	failed   []cnf.Literal
	// stale lemmas explained failed calls. Propagation finds what they say, so the
	// search has no use for them.
	stale []cnf.ClauseID
}

// New returns a solver for the formula. The sink may be nil if no proof is wanted;
// otherwise it is called only during Solve.
func New(formula *cnf.Formula, sink learning.Sink, work *budget.Budget) *Solver {
	variables := formula.Variables()
	s := &Solver{
		formula: formula,
		core:    learning.NewCore(variables, learning.ClausesOf(formula), learning.NewProof(formula, sink), work),
		queue:   newQueue(variables),
	}
	for clause := range s.core.References() {
		s.core.Watch(clause)
	}
	s.core.Tick(formula.Size() + variables)
	return s
}

// Solve reports whether the formula has a model in which the assumptions are true.
// They must not contradict each other. The work done for a prefix that they share
// with the previous call's is kept. After an error the solver is of no more use.
func (s *Solver) Solve(assumptions []cnf.Literal) (satisfiable bool, err error) {
	if err := s.core.Charge(0); err != nil {
		return false, err
	}
	if len(s.stale) >= staleBatch {
		s.core.Proof.Forget(s.stale)
		s.stale = s.stale[:0]
	}
	shared := sharedPrefix(s.assumed, assumptions)
	s.core.Tick(1 + len(assumptions) - shared)
	if s.hasModel && s.allTrue(assumptions[shared:]) {
		return true, nil
	}
	s.hasModel = false
	s.backtrack(shared)
	s.assumed = append(s.assumed[:shared], assumptions[shared:]...)
	s.restore(assumptions[shared:])
	if conflict := s.core.AssertUnits(); conflict != learning.NoClause {
		s.refute(conflict)
	}
	s.beginCall()
	if isForced {
		s.inprocess()
	}
	s.hasModel, err = s.search()
	return s.hasModel, err
}

// Value reports whether the literal is true in the model that Solve has just found.
func (s *Solver) Value(l cnf.Literal) bool {
	packed := learning.Pack(l)
	return s.core.Truth[packed] > 0 || s.eliminated.has(l.Variable()) && s.eliminated.truth[packed] > 0
}

// Failed returns, after Solve has found no model, a clause of the formula or a
// lemma that holds only negations of assumptions. It may be empty. The lemma and
// the slice are good until the next Solve.
func (s *Solver) Failed() (id cnf.ClauseID, literals []cnf.Literal) {
	return s.failedID, s.failed
}

// Ticks returns the work of all calls so far.
func (s *Solver) Ticks() int64 { return s.core.Ticks() }

// SetPhase makes the literal the one to try first when its variable is next decided.
func (s *Solver) SetPhase(l cnf.Literal) {
	s.core.Phases[l.Variable()] = learning.Pack(l)
	s.hasModel = s.hasModel && s.Value(l)
}

// Assert adds a unit clause for good. It has no ID, so the solver must have no sink.
func (s *Solver) Assert(l cnf.Literal) {
	if s.core.Proof.IsWritten() {
		panic("search: a proof cannot cite an asserted literal")
	}
	s.backtrack(0)
	s.hasModel = false
	s.restore([]cnf.Literal{l})
	s.core.Watch(s.core.Append(0, []learning.Literal{learning.Pack(l)}))
}

func (s *Solver) search() (bool, error) {
	for !s.refuted {
		conflict := s.core.Propagate()
		if err := s.core.Charge(0); err != nil {
			return false, err
		}
		s.core.ProveUnits()
		switch {
		case conflict != learning.NoClause && s.core.Level() == 0:
			s.refute(conflict)
		case conflict != learning.NoClause:
			s.learn(conflict)
		case s.core.Level() < len(s.assumed):
			assumption := learning.Pack(s.assumed[s.core.Level()])
			if s.core.Truth[assumption] < 0 {
				s.explainFailure(assumption.Negated())
				return false, nil
			}
			s.core.Decide(assumption)
		case len(s.core.Assigned) == s.core.Variables()-s.eliminated.count:
			s.extendModel()
			return true, nil
		case s.restartIsDue():
			s.restart()
		default:
			s.core.Decide(s.phaseOf(s.nextVariable()))
		}
	}
	return false, nil
}

// learn derives a lemma from the conflict, jumps back to where it is a unit, and asserts it.
func (s *Solver) learn(conflict learning.Reference) {
	lemma := s.core.Analyze(conflict)
	if s.isHard() {
		s.core.UpdateGlues()
		lemma.Involved = s.core.WithReasons(lemma)
	}
	if s.schedule.stable {
		s.noteTrail()
	}
	s.bump(lemma.Involved)
	s.noteConflict(lemma.Glue)
	s.backtrack(lemma.Level)
	if lemma.Level > 0 && s.reductionIsDue() {
		s.reduce()
	}
	s.core.Assign(lemma.Literals[0], s.core.Keep(lemma))
}

// returnToRoot undoes every level, and takes in the unit clauses. It reports whether the
// formula is still not refuted.
func (s *Solver) returnToRoot() bool {
	if s.refuted {
		return false
	}
	s.backtrack(0)
	conflict := s.core.AssertUnits()
	if conflict == learning.NoClause {
		conflict = s.core.Propagate()
	}
	if conflict != learning.NoClause {
		s.refute(conflict)
	}
	s.core.ProveUnits()
	return !s.refuted
}

// refute derives the empty clause from one that is false at level 0.
func (s *Solver) refute(conflict learning.Reference) {
	s.core.ProveUnits()
	s.refuted, s.failedID, s.failed = true, s.core.Shorten(conflict, nil), s.failed[:0]
}

// explainFailure finds the earlier assumptions that make a literal true against the next.
func (s *Solver) explainFailure(l learning.Literal) {
	if s.core.LevelOf(l) == 0 {
		s.failedID, s.failed = s.core.UnitID(l), append(s.failed[:0], l.Unpack())
		return
	}
	reason := s.core.ReasonOf(l)
	lemma, hints := s.core.Explain([]learning.Literal{l}, reason)
	if len(hints) == 1 {
		s.failedID, lemma = hints[0], s.core.Literals(reason)
	} else {
		s.failedID = s.core.Proof.Add(lemma, hints)
		s.stale = append(s.stale, s.failedID)
	}
	s.failed = learning.AppendUnpacked(s.failed[:0], lemma)
}

func (s *Solver) allTrue(literals []cnf.Literal) bool {
	for _, l := range literals {
		if !s.Value(l) {
			return false
		}
	}
	return true
}

func sharedPrefix(a, b []cnf.Literal) int {
	const block = 32 // arrays are compared many bytes at a time
	length, shared := min(len(a), len(b)), 0
	for shared+block <= length && *(*[block]cnf.Literal)(a[shared:]) == *(*[block]cnf.Literal)(b[shared:]) {
		shared += block
	}
	for shared < length && a[shared] == b[shared] {
		shared++
	}
	return shared
}
