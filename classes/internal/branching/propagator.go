package branching

import (
	"github.com/satcert/satcert/classes/internal/tree"
	"github.com/satcert/satcert/proofs/cnf"
)

// A propagator does unit propagation with counters, which unlike watched literals
// also say at once which clauses are satisfied.
type propagator struct {
	walk        *tree.Walk
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	counts      []counts
	unsatisfied int
	trail       []cnf.Literal
	units       []cnf.ClauseID // clauses that came down to one literal or none
}

type counts struct{ isTrue, notFalse int32 }

func newPropagator(walk *tree.Walk, formula *cnf.Formula) propagator {
	p := propagator{walk: walk, formula: formula, occurrences: formula.Occurrences(), counts: make([]counts, formula.Clauses()+1)}
	for id, clause := range formula.All() {
		p.unsatisfied++
		if p.counts[id].notFalse = int32(len(clause)); len(clause) <= 1 {
			p.units = append(p.units, id)
		}
	}
	return p
}

func (p *propagator) isSatisfied(id cnf.ClauseID) bool { return p.counts[id].isTrue > 0 }

// assign counts a literal that the walk has made true.
func (p *propagator) assign(l cnf.Literal) {
	p.trail = append(p.trail, l)
	counts, newly := p.counts, int32(0)
	for _, id := range p.occurrences.Of(l) {
		newly -= (counts[id].isTrue - 1) >> 31
		counts[id].isTrue++
	}
	p.unsatisfied -= int(newly)
	for _, id := range p.occurrences.Of(-l) {
		c := &counts[id]
		if c.notFalse--; c.notFalse+c.isTrue<<1 <= 1 {
			p.units = append(p.units, id)
		}
	}
}

func (p *propagator) undo(length int) {
	counts, newly := p.counts, int32(0)
	for _, l := range p.trail[length:] {
		for _, id := range p.occurrences.Of(l) {
			counts[id].isTrue--
			newly -= (counts[id].isTrue - 1) >> 31
		}
		for _, id := range p.occurrences.Of(-l) {
			counts[id].notFalse++
		}
	}
	p.trail, p.units, p.unsatisfied = p.trail[:length], p.units[:0], p.unsatisfied+int(newly)
}

// propagate forces each unit, and returns a clause that became false, or 0.
func (p *propagator) propagate() cnf.ClauseID {
	for next := 0; next < len(p.units); next++ {
		id := p.units[next]
		if p.isSatisfied(id) {
			continue
		}
		if p.counts[id].notFalse == 0 {
			return id
		}
		for _, l := range p.formula.Clause(id) {
			if !p.walk.IsTrue(-l) {
				p.walk.Force(l, id)
				p.assign(l)
				break
			}
		}
	}
	p.units = p.units[:0]
	return 0
}

// isIdle reports whether the variable is in no unsatisfied clause.
func (p *propagator) isIdle(variable cnf.Variable) bool {
	if p.unsatisfied == 0 {
		return true
	}
	for _, l := range [...]cnf.Literal{variable.Literal(true), variable.Literal(false)} {
		for _, id := range p.occurrences.Of(l) {
			if !p.isSatisfied(id) {
				return false
			}
		}
	}
	return true
}

// rest returns what the assignment leaves of the formula.
func (p *propagator) rest() *cnf.Formula {
	return p.formula.Derive(
		func(id cnf.ClauseID) bool { return !p.isSatisfied(id) },
		func(l cnf.Literal) bool { return !p.walk.IsTrue(-l) })
}
