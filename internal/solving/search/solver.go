package search

import (
	"errors"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

// errTooLarge says that the clauses no longer fit the arena's 31-bit references.
var errTooLarge = errors.New("the search cannot hold more than 8 GB of clauses")

// A tick is about one visit to a watch.
const stepsPerTick = 2

// A Solver decides one formula under changing assumptions. What it learns follows
// from the formula alone, so it carries over from one call to the next.
type Solver struct {
	formula *cnf.Formula
	work    *budget.Budget
	// Work is counted in ticks, of which some are spent and some not yet charged.
	spent, ticks int64
	err          error

	database
	trail
	analysis
	proof    proof
	queue    queue
	scores   scores
	schedule schedule

	// assumed[i] has decision level i+1 to itself, even if it was already true.
	assumed []cnf.Literal
	// hasModel says that the trail is a model, and that no phase asks for another.
	hasModel bool
	refuted  bool

	failedID cnf.ClauseID
	failed   []cnf.Literal
}

// New returns a solver for the formula. The sink may be nil if no proof is wanted;
// otherwise it is called only during Solve.
func New(formula *cnf.Formula, sink ProofSink, work *budget.Budget) *Solver {
	variables := formula.Variables()
	s := &Solver{
		formula:  formula,
		work:     work,
		ticks:    int64(formula.Size() + variables),
		trail:    newTrail(variables),
		analysis: newAnalysis(variables),
		proof:    newProof(formula, sink),
		queue:    newQueue(variables),
	}
	s.err = s.load(formula)
	return s
}

// Solve reports whether the formula has a model in which the assumptions are true.
// They must not contradict each other. The work done for a prefix that they share
// with the previous call's is kept. After an error the solver is of no more use.
func (s *Solver) Solve(assumptions []cnf.Literal) (satisfiable bool, err error) {
	if err := s.charge(); err != nil {
		return false, err
	}
	s.proof.forgetStale()
	shared := sharedPrefix(s.assumed, assumptions)
	s.ticks += int64(1 + len(assumptions) - shared)
	if s.hasModel && s.allTrue(assumptions[shared:]) {
		return true, nil
	}
	s.hasModel = false
	s.backtrack(shared)
	s.assumed = append(s.assumed[:shared], assumptions[shared:]...)
	s.assertUnits()
	s.beginCall()
	s.hasModel, err = s.search()
	return s.hasModel, err
}

// Value reports whether the literal is true in the model that Solve has just found.
func (s *Solver) Value(l cnf.Literal) bool { return s.values[pack(l)] > 0 }

// Failed returns, after Solve has found no model, a clause of the formula or a
// lemma that holds only negations of assumptions. It may be empty. The lemma and
// the slice are good until the next Solve.
func (s *Solver) Failed() (id cnf.ClauseID, literals []cnf.Literal) {
	return s.failedID, s.failed
}

// Ticks returns the work of all calls so far.
func (s *Solver) Ticks() int64 { return s.spent + s.ticks }

// SetPhase makes the literal the one to try first when its variable is next decided.
func (s *Solver) SetPhase(l cnf.Literal) {
	packed := pack(l)
	s.phases[packed.variable()] = packed.sign()
	s.hasModel = s.hasModel && s.values[packed] > 0
}

// Assert adds a unit clause for good. It has no ID, so the solver must have no sink.
func (s *Solver) Assert(l cnf.Literal) {
	if s.proof.sink != nil {
		panic("search: a proof cannot cite an asserted literal")
	}
	s.backtrack(0)
	s.hasModel = false
	s.short = append(s.short, s.store(0, []literal{pack(l)}, 0))
}

func (s *Solver) search() (bool, error) {
	for !s.refuted {
		conflict := s.propagate()
		if err := s.charge(); err != nil {
			return false, err
		}
		if s.level() == 0 {
			s.proveUnits()
		}
		switch {
		case conflict != noClause && s.level() == 0:
			s.refute(conflict)
		case conflict != noClause:
			s.learn(conflict)
		case s.level() < len(s.assumed):
			if !s.assume(pack(s.assumed[s.level()])) {
				return false, nil
			}
		case len(s.assigned) == s.variables():
			return true, nil
		case s.restartIsDue():
			s.restart()
		default:
			s.decide()
		}
	}
	return false, nil
}

// assume opens a level for the next assumption, or explains why it is false.
func (s *Solver) assume(l literal) bool {
	if s.values[l] < 0 {
		s.explainFailure(l)
		return false
	}
	s.openLevel()
	if s.values[l] == 0 {
		s.assign(l, noClause)
	}
	return true
}

func (s *Solver) decide() {
	v := s.nextVariable()
	s.openLevel()
	s.assign(v.literal(s.phases[v]), noClause)
}

func (s *Solver) charge() error {
	if s.err == nil {
		s.err, s.spent, s.ticks = s.work.Spend(stepsPerTick*s.ticks), s.spent+s.ticks, 0
	}
	return s.err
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
