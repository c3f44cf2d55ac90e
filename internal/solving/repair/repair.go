// Package repair asks whether a few literals can hold together, starting from a known model.
// It makes them true, and then flips further variables until no clause is false. In a feature
// model that touches a few clauses, where a search would assign every variable.
//
// The method is DPLL with conflict-directed backjumping, in which a variable that is not on the
// trail keeps its value in the model. Only false clauses propagate or are branched on. A lemma
// is used only as a reason, so a hard question is better left to package search.
package repair

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// A Question is whether an assignment has some literals, and satisfies every rule but one.
type Question struct {
	// Literals are of distinct variables.
	Literals []cnf.Literal
	// Spared is the rule that may be broken, or 0.
	Spared layer.RuleID
	// Allowance is about how many steps the answer may take.
	Allowance int
}

// An Answer is neither Found nor has a Lemma if the allowance has run out.
type Answer struct {
	// Found says that the model has moved to such an assignment, by the Flips. They increase.
	Found bool
	Flips []cnf.Variable
	// Lemma holds only negations of the literals. It rests on the spared rule only if the lemma
	// of a fixed variable does.
	Lemma cnf.ClauseID
	Steps int
}

// A Model is an assignment that moves from answer to answer.
type Model struct {
	assignment
	// units has by variable the lemma that fixes it, or 0.
	units []cnf.ClauseID

	log    *refutation.Log
	limit  int // of visits
	trail  []step
	isHeld []bool // by variable: it is on the trail or fixed
	// branching has false clauses with several literals to choose from, and spared those of the spared rule.
	branching, spared []cnf.ClauseID

	isBlamed []bool // by variable
	blamed   []cnf.Literal
	hints    []cnf.ClauseID
}

// A step holds a literal true. Unless it is asked for or a decision, it has a reason.
type step struct {
	literal            cnf.Literal
	reason             cnf.ClauseID
	isDecision, isFlip bool
}

// New starts from the model in which just these variables are true.
func New(formula *cnf.Formula, trues []cnf.Variable) *Model {
	size := formula.Variables() + 1
	return &Model{assignment: newAssignment(formula, trues), units: make([]cnf.ClauseID, size), isHeld: make([]bool, size), isBlamed: make([]bool, size)}
}

// Fix keeps a variable at its value, for which there is this unit lemma. From then on every
// question must use the log of that lemma.
func (m *Model) Fix(variable cnf.Variable, unit cnf.ClauseID) {
	m.units[variable], m.isHeld[variable] = unit, true
}

// Unfix undoes every Fix.
func (m *Model) Unfix() {
	clear(m.units)
	clear(m.isHeld)
}

// Ask adds its lemmas to the log. The model stays as it is unless an assignment is found.
func (m *Model) Ask(question Question, log *refutation.Log) (answer Answer) {
	for _, l := range question.Literals {
		if unit := m.units[l.Variable()]; unit != 0 && !m.IsTrue(l) {
			return Answer{Lemma: unit}
		}
	}
	m.log, m.visits = log, 0
	known := log.Len()
	m.catchUp()
	m.limit = m.visits + question.Allowance
	for _, l := range question.Literals {
		if !m.isHeld[l.Variable()] {
			m.hold(step{literal: l})
		}
	}
	for !answer.Found && answer.Lemma == 0 && m.visits <= m.limit {
		if conflict := m.propagate(question.Spared); conflict != 0 {
			answer.Lemma = m.backjump(conflict)
		} else if m.visits <= m.limit {
			answer.Found = !m.decide()
		}
	}
	for len(m.trail) > 0 {
		if last := m.release(); last.isFlip && answer.Found {
			answer.Flips = append(answer.Flips, last.literal.Variable())
		} else if last.isFlip {
			m.flip(last.literal.Variable())
		}
	}
	slices.Sort(answer.Flips)
	if answer.Lemma == 0 {
		log.Truncate(known)
	}
	m.unwatched = append(append(m.unwatched, m.branching...), m.spared...)
	m.branching, m.spared = m.branching[:0], m.spared[:0]
	answer.Steps = m.visits
	return answer
}

func (m *Model) hold(next step) {
	m.visits++
	if next.isFlip = !m.IsTrue(next.literal); next.isFlip {
		m.flip(next.literal.Variable())
	}
	m.isHeld[next.literal.Variable()] = true
	m.trail = append(m.trail, next)
}

// release takes the last step off the trail, and leaves its variable's value as it is.
func (m *Model) release() step {
	last := m.trail[len(m.trail)-1]
	m.trail = m.trail[:len(m.trail)-1]
	m.isHeld[last.literal.Variable()] = false
	return last
}

// propagate mends the false clauses that leave no choice, breadth first so that proofs are
// short. It returns a clause that cannot be mended, or 0.
func (m *Model) propagate(spared layer.RuleID) (conflict cnf.ClauseID) {
	for {
		for len(m.unwatched) > 0 {
			id := m.unwatched[len(m.unwatched)-1]
			if !m.watch(id) && !m.mend(id, spared) {
				return id
			}
			m.unwatched = m.unwatched[:len(m.unwatched)-1]
		}
		if len(m.falsified) == 0 {
			return 0
		}
		l := m.falsified[0]
		if !m.IsTrue(l) {
			m.visits += len(m.watchers[l.Index()])
		}
		if m.visits > m.limit {
			m.visits = m.limit + 1 // those clauses are not visited after all
			return 0
		}
		m.unwatch(l)
		m.falsified = m.falsified[1:]
	}
}

// mend flips the only literal of a false clause that may be flipped, or sets the clause aside.
// It reports false for a conflict.
func (m *Model) mend(id cnf.ClauseID, spared layer.RuleID) bool {
	best, choices := m.choose(id)
	switch {
	case spared != 0 && m.formula.Layer().RuleOf(id) == spared:
		m.spared = append(m.spared, id)
	case choices == 1:
		m.hold(step{literal: best, reason: id})
		m.watch(id)
	case choices > 1:
		m.branching = append(m.branching, id)
	default:
		return false
	}
	return true
}

// choose counts the literals of a false clause that may be flipped, and returns the one on
// whose negation the fewest clauses rely.
func (m *Model) choose(id cnf.ClauseID) (best cnf.Literal, choices int) {
	for _, l := range m.formula.Clause(id) {
		if m.isHeld[l.Variable()] {
			continue
		}
		if choices++; best == 0 || len(m.watchers[(-l).Index()]) < len(m.watchers[(-best).Index()]) {
			best = l
		}
	}
	return best, choices
}

// decide mends the latest clause that is still false, and reports whether there is one.
func (m *Model) decide() bool {
	for len(m.branching) > 0 {
		id := m.branching[len(m.branching)-1]
		m.branching = m.branching[:len(m.branching)-1]
		if m.watch(id) {
			continue
		}
		if best, choices := m.choose(id); choices > 1 {
			m.hold(step{literal: best, isDecision: true})
		}
		m.unwatched = append(m.unwatched, id)
		return true
	}
	return false
}

// backjump undoes the trail up to the latest decision that the conflict rests on, and holds
// its negation by a new lemma. If there is no such decision, it returns that lemma.
func (m *Model) backjump(conflict cnf.ClauseID) (refuting cnf.ClauseID) {
	m.blamed, m.hints = m.blamed[:0], m.hints[:0]
	m.blame(conflict)
	for len(m.trail) > 0 {
		last := m.release()
		variable := last.literal.Variable()
		if last.isFlip {
			m.flip(variable)
		}
		switch {
		case !m.isBlamed[variable]:
		case last.isDecision:
			m.hold(step{literal: -last.literal, reason: m.learn()})
			return 0
		case last.reason != 0:
			m.blame(last.reason)
			m.isBlamed[variable] = false
		}
	}
	return m.learn()
}

// blame resolves with a clause.
func (m *Model) blame(id cnf.ClauseID) {
	var clause []cnf.Literal
	if m.formula.HasClause(id) {
		clause = m.formula.Clause(id)
	} else {
		clause = m.log.Literals(id)
	}
	m.hints = append(m.hints, id)
	m.visits += len(clause)
	for _, l := range clause {
		if !m.isBlamed[l.Variable()] {
			m.isBlamed[l.Variable()] = true
			m.blamed = append(m.blamed, l)
		}
	}
}

// learn adds the lemma of the literals that are still blamed, but for the fixed ones.
func (m *Model) learn() cnf.ClauseID {
	lemma := m.blamed[:0]
	for _, l := range m.blamed {
		if unit := m.units[l.Variable()]; unit != 0 {
			m.hints = append(m.hints, unit)
		} else if m.isBlamed[l.Variable()] {
			lemma = append(lemma, l)
		}
		m.isBlamed[l.Variable()] = false
	}
	slices.Reverse(m.hints)
	return m.log.Add(lemma, m.hints)
}
