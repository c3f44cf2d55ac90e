package clausal

import (
	"slices"

	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// A literal is packed as the search packs it, so it indexes tables as it is.
type literal = learning.Literal

// A state is what an explanation knows of a variable.
type state uint8

const (
	fixed state = 1 << iota
	involved
)

// A propagator finds conflicts by unit propagation, and the hints that lead to them.
type propagator struct {
	watched
	values  []int8         // by literal: 1 if true, -1 if false
	reasons []cnf.ClauseID // by variable: 0 if it is assumed, a unit lemma if it is fixed
	states  []state        // by variable
	trail   []literal
	heads   [tiers]int // the trail up to here is propagated through that tier

	units, chain []cnf.ClauseID
	marked       []cnf.Variable
	open         []literal
}

func (p *propagator) grow(variables int) {
	if more := variables + 1 - len(p.reasons); more > 0 {
		p.values = append(p.values, make([]int8, 2*more)...)
		p.reasons = append(p.reasons, make([]cnf.ClauseID, more)...)
		p.states = append(p.states, make([]state, more)...)
		for tier := range p.watches {
			p.watches[tier] = append(p.watches[tier], make([][]watch, 2*more)...)
		}
	}
}

func (p *propagator) imply(l literal, reason cnf.ClauseID) {
	p.values[l], p.values[l^1] = 1, -1
	p.reasons[l.Variable()] = reason
	p.trail = append(p.trail, l)
}

// undo goes back to a trail that was propagated in full.
func (p *propagator) undo(length int) {
	for _, l := range p.trail[length:] {
		p.values[l], p.values[l^1] = 0, 0
	}
	p.trail, p.heads = p.trail[:length], [tiers]int{length, length}
}

func (p *propagator) hasTrue(clause []cnf.Literal) bool {
	return slices.ContainsFunc(clause, func(l cnf.Literal) bool { return p.values[learning.Pack(l)] > 0 })
}

// openLiterals returns the unassigned ones, which are valid until the next call.
func (p *propagator) openLiterals(clause []cnf.Literal) (open []literal, isSatisfied bool) {
	p.open = p.open[:0]
	for _, l := range clause {
		if value := p.values[learning.Pack(l)]; value > 0 {
			return nil, true
		} else if value == 0 {
			p.open = append(p.open, learning.Pack(l))
		}
	}
	return p.open, false
}

// assumeFalse reports whether propagation refutes that the literals, but for the
// spared one, are false. The conflict is 0 if one of them was assumed to be true.
func (p *propagator) assumeFalse(literals []cnf.Literal, spared cnf.Literal) (conflict cnf.ClauseID, isRefuted bool) {
	for _, l := range literals {
		if value := p.values[learning.Pack(l)]; value > 0 && l != spared {
			return p.reasons[l.Variable()], true
		} else if value == 0 {
			p.imply(learning.Pack(-l), 0)
		}
	}
	conflict = p.propagate()
	return conflict, conflict != 0
}

// explain returns the clauses behind a conflict in an order that propagates: the
// units of fixed variables, then the other reasons by the trail, then the conflict.
// They are valid until the next call.
func (p *propagator) explain(conflict cnf.ClauseID, clauses [][]cnf.Literal) []cnf.ClauseID {
	p.units, p.chain, p.marked = p.units[:0], append(p.chain[:0], conflict), p.marked[:0]
	pending := p.involve(clauses[conflict])
	for index := len(p.trail) - 1; pending > 0; index-- {
		variable := p.trail[index].Variable()
		if reason := p.reasons[variable]; p.states[variable] == involved && reason != 0 {
			p.chain = append(p.chain, reason)
			pending += p.involve(clauses[reason]) - 1
		}
	}
	for _, variable := range p.marked {
		p.states[variable] &^= involved
	}
	for _, id := range slices.Backward(p.chain) {
		p.noteUse(id)
		p.units = append(p.units, id)
	}
	return p.units
}

// involve marks a clause's variables, and counts the new ones with a reason to visit.
func (p *propagator) involve(clause []cnf.Literal) (pending int) {
	for _, l := range clause {
		variable := l.Variable()
		known := p.states[variable]
		if known&involved != 0 {
			continue
		}
		p.states[variable], p.marked = known|involved, append(p.marked, variable)
		if known == fixed {
			p.units = append(p.units, p.reasons[variable])
		} else if p.reasons[variable] != 0 {
			pending++
		}
	}
	return pending
}
