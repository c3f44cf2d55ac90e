package davisputnam

import (
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A matrix is a formula under a partial assignment, with Rauzy's counters. A clause
// is active while it has no true literal, and shortened if it also has a false one.
// It changes state at most twice along a branch, so propagation is linear.
type matrix struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	isTrue      []bool // by literal
	trail       []step

	counts        []counts // by clause
	activeClauses int
	// By literal, assigned or not: how many active and shortened clauses hold it.
	active, shortened []int32

	// These were unit or monotone when they were listed, and may be so no more.
	units    []cnf.ClauseID
	monotone []cnf.Literal
	conflict cnf.ClauseID
	steps    int64
}

type counts struct{ satisfied, falsified int32 }

// A step is a true literal. The reason is the unit clause that forced it, or for a
// second branch the clause that refuted the first, and otherwise 0.
type step struct {
	literal cnf.Literal
	reason  cnf.ClauseID
}

func newMatrix(formula *cnf.Formula) matrix {
	literals := 2*formula.Variables() + 1
	m := matrix{
		formula: formula, occurrences: formula.Occurrences(), counts: make([]counts, formula.Clauses()+1),
		isTrue: make([]bool, literals), active: make([]int32, literals), shortened: make([]int32, literals),
	}
	for id, clause := range formula.All() {
		m.activeClauses++
		m.tally(m.active, clause, 1)
		m.noteLength(id, len(clause))
	}
	for l := cnf.Literal(1); int(l) <= formula.Variables(); l++ {
		m.noteAbsence(l)
		m.noteAbsence(-l)
	}
	return m
}

func (m *matrix) isAssigned(l cnf.Literal) bool { return m.isTrue[l.Index()] || m.isTrue[(-l).Index()] }

func (m *matrix) tally(table []int32, clause []cnf.Literal, change int32) {
	m.steps += int64(len(clause))
	for _, l := range clause {
		table[l.Index()] += change
	}
}

// noteLength looks at an active clause with so many unassigned literals.
func (m *matrix) noteLength(id cnf.ClauseID, length int) {
	if length == 1 {
		m.units = append(m.units, id)
	} else if length == 0 && m.conflict == 0 {
		m.conflict = id
	}
}

// noteAbsence lists the opposite of a literal that is in no active clause.
func (m *matrix) noteAbsence(l cnf.Literal) {
	if m.active[l.Index()] == 0 && m.active[(-l).Index()] > 0 {
		m.monotone = append(m.monotone, -l)
	}
}

// setActive counts a clause in, with a change of 1, or out, with -1.
func (m *matrix) setActive(id cnf.ClauseID, change int32) {
	m.activeClauses += int(change)
	m.tally(m.active, m.formula.Clause(id), change)
	if m.counts[id].falsified > 0 {
		m.tally(m.shortened, m.formula.Clause(id), change)
	}
}

func (m *matrix) assign(l cnf.Literal, reason cnf.ClauseID) {
	m.isTrue[l.Index()] = true
	m.trail = append(m.trail, step{l, reason})
	holding, opposing := m.occurrences.Of(l), m.occurrences.Of(-l)
	m.steps += int64(4 + 2*(len(holding)+len(opposing)))
	for _, id := range holding {
		m.counts[id].satisfied++
		if m.counts[id].satisfied == 1 {
			m.setActive(id, -1)
			for _, other := range m.formula.Clause(id) {
				m.noteAbsence(other)
			}
		}
	}
	for _, id := range opposing {
		count := &m.counts[id]
		count.falsified++
		if count.satisfied == 0 {
			clause := m.formula.Clause(id)
			if count.falsified == 1 {
				m.tally(m.shortened, clause, 1)
			}
			m.noteLength(id, len(clause)-int(count.falsified))
		}
	}
}

// undo takes back the last step.
func (m *matrix) undo() {
	l := m.trail[len(m.trail)-1].literal
	m.isTrue[l.Index()], m.trail = false, m.trail[:len(m.trail)-1]
	for _, id := range m.occurrences.Of(-l) {
		m.counts[id].falsified--
		if m.counts[id] == (counts{}) {
			m.tally(m.shortened, m.formula.Clause(id), -1)
		}
	}
	for _, id := range m.occurrences.Of(l) {
		m.counts[id].satisfied--
		if m.counts[id].satisfied == 0 {
			m.setActive(id, 1)
		}
	}
}

// propagate satisfies unit and monotone literals until none is left, and returns a
// false clause if it meets one first.
func (m *matrix) propagate() cnf.ClauseID {
	for units, monotone := 0, 0; m.conflict == 0; {
		if units < len(m.units) {
			m.satisfyUnit(m.units[units])
			units++
		} else if monotone < len(m.monotone) {
			if l := m.monotone[monotone]; !m.isAssigned(l) && m.active[l.Index()] > 0 {
				m.assign(l, 0)
			}
			monotone++
		} else {
			break
		}
	}
	conflict := m.conflict
	m.units, m.monotone, m.conflict = m.units[:0], m.monotone[:0], 0
	return conflict
}

func (m *matrix) satisfyUnit(id cnf.ClauseID) {
	if m.counts[id].satisfied > 0 {
		return
	}
	for _, l := range m.formula.Clause(id) {
		if !m.isAssigned(l) {
			m.assign(l, id)
			return
		}
	}
}

// separation returns the length of the shortest prefix of the trail after which no
// step shortens an active clause. What is left of the formula is then a subset of
// what the prefix leaves, so a refutation of the one refutes the other.
func (m *matrix) separation() int {
	length := len(m.trail)
	for length > 0 && m.active[(-m.trail[length-1].literal).Index()] == 0 {
		length--
	}
	return length
}

// model completes the assignment with false.
func (m *matrix) model() []cnf.Literal {
	return lists.Assignment(m.formula.Variables(), func(v cnf.Variable) bool { return m.isTrue[v.Literal(true).Index()] })
}
