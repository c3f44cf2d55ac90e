package autarky

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A crossing is a formula from which variables are being crossed out: deleted from every clause. That shortens
// clauses, so one refutation tends to set off many small ones. Unit propagation finds
// them all in one pass: a reason stays a reason when it loses false literals, so
// nothing has to be undone.
type crossing struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	refutations []certificate.Resolution

	variables []variableState
	clauses   []clauseState
	assigned  int32
	waiting   []cnf.ClauseID // were unit or false when listed
	scratch   []cnf.Literal
}

type variableState struct {
	value   cnf.Literal // the true literal, or 0
	reason  cnf.ClauseID
	time    int32
	crossed bool
	inCone  bool
}

// A clauseState counts the literals that are not crossed out: all, the true ones and
// the unassigned ones.
type clauseState struct{ left, satisfied, free int32 }

func (c clauseState) isUnitOrFalse() bool { return c.left > 0 && c.satisfied == 0 && c.free <= 1 }

func newCrossing(formula *cnf.Formula) *crossing {
	c := &crossing{
		formula: formula, occurrences: formula.Occurrences(),
		variables: make([]variableState, formula.Variables()+1), clauses: make([]clauseState, formula.Clauses()+1),
	}
	for id, clause := range formula.All() {
		c.change(id, clauseState{left: int32(len(clause)), free: int32(len(clause))})
	}
	return c
}

// rest returns the clause without its crossed-out literals, until the next call.
func (c *crossing) rest(id cnf.ClauseID) []cnf.Literal {
	c.scratch = c.scratch[:0]
	for _, l := range c.formula.Clause(id) {
		if !c.variables[l.Variable()].crossed {
			c.scratch = append(c.scratch, l)
		}
	}
	return c.scratch
}

func (c *crossing) change(id cnf.ClauseID, by clauseState) {
	state := &c.clauses[id]
	state.left, state.satisfied, state.free = state.left+by.left, state.satisfied+by.satisfied, state.free+by.free
	if state.isUnitOrFalse() {
		c.waiting = append(c.waiting, id)
	}
}

func (c *crossing) changeAll(l cnf.Literal, by clauseState) {
	for _, id := range c.occurrences.Of(l) {
		c.change(id, by)
	}
}

// propagate crosses out variables for as long as unit propagation refutes what is left.
func (c *crossing) propagate() {
	for at := 0; at < len(c.waiting); at++ {
		switch id := c.waiting[at]; {
		case !c.clauses[id].isUnitOrFalse():
		case c.clauses[id].free == 0:
			c.record(certificate.Resolution{c.resolveAway(id)})
		default:
			c.satisfyUnit(id)
		}
	}
	c.waiting = c.waiting[:0]
}

func (c *crossing) satisfyUnit(id cnf.ClauseID) {
	for _, l := range c.rest(id) {
		if state := &c.variables[l.Variable()]; state.value == 0 {
			c.assigned++
			state.value, state.reason, state.time = l, id, c.assigned
			c.changeAll(l, clauseState{satisfied: 1, free: -1})
			c.changeAll(-l, clauseState{free: -1})
			return
		}
	}
}

// resolveAway returns a false clause and then the reasons that it rests on, latest first.
func (c *crossing) resolveAway(conflict cnf.ClauseID) []cnf.ClauseID {
	var cone []*variableState
	visit := func(id cnf.ClauseID) {
		for _, l := range c.rest(id) {
			if state := &c.variables[l.Variable()]; !state.inCone {
				state.inCone, cone = true, append(cone, state)
			}
		}
	}
	visit(conflict)
	for at := 0; at < len(cone); at++ {
		visit(cone[at].reason)
	}
	slices.SortFunc(cone, func(a, b *variableState) int { return cmp.Compare(b.time, a.time) })
	chain := append(make([]cnf.ClauseID, 0, len(cone)+1), conflict)
	for _, state := range cone {
		chain = append(chain, state.reason)
	}
	return chain
}

// record keeps a refutation of what is left, and crosses out its variables.
func (c *crossing) record(resolution certificate.Resolution) {
	c.refutations = append(c.refutations, resolution)
	for _, chain := range resolution {
		for _, id := range chain {
			if c.formula.HasClause(id) && c.clauses[id].left > 0 {
				for _, l := range c.rest(id) {
					c.crossOut(l)
				}
			}
		}
	}
}

func (c *crossing) crossOut(l cnf.Literal) {
	state := &c.variables[l.Variable()]
	state.crossed = true
	if state.value == 0 {
		c.changeAll(l, clauseState{left: -1, free: -1})
		c.changeAll(-l, clauseState{left: -1, free: -1})
	} else {
		c.changeAll(state.value, clauseState{left: -1, satisfied: -1})
		c.changeAll(-state.value, clauseState{left: -1})
	}
}
