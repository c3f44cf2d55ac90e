package learning

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

func (c *Core) hintUnit(v cnf.Variable) {
	c.marks[v] |= explained
	c.hints = append(c.hints, c.unitIDs[v])
}

// hintLemma completes the hints of a learnt clause: the dropped literals follow from
// the kept ones, and then the resolved clauses propagate in the trail's order.
func (c *Core) hintLemma(dropped []Literal) {
	if !c.Proof.IsWritten() {
		return
	}
	for _, l := range c.lemma {
		c.marks[l.Variable()] |= explained
	}
	for _, l := range dropped {
		if c.marks[l.Variable()]&explained == 0 {
			c.marks[l.Variable()] |= explained
			c.hintAncestors(c.ReasonOf(l))
		}
	}
	for _, clause := range slices.Backward(c.resolved) {
		c.hints = append(c.hints, c.ID(clause))
	}
}

// hintAncestors hints a clause, after the reasons of all the unexplained variables that
// it rests on. A decision among them joins the lemma.
func (c *Core) hintAncestors(clause Reference) {
	c.stack = c.stack[:0]
	current := frame{clause: clause}
walk:
	for {
		literals := c.Literals(current.clause)
		c.Tick(4)
		for ; int(current.next) < len(literals); current.next++ {
			l := literals[current.next]
			v := l.Variable()
			if c.marks[v]&explained != 0 {
				continue
			}
			c.mark(v, explained)
			switch origin := c.origins[v]; {
			case origin.level == 0:
				c.hintUnit(v)
			case origin.reason == NoClause:
				c.lemma = append(c.lemma, l)
			default:
				c.stack = append(c.stack, current)
				current = frame{clause: origin.reason}
				continue walk
			}
		}
		c.hints = append(c.hints, c.ID(current.clause))
		if len(c.stack) == 0 {
			return
		}
		current, c.stack = c.stack[len(c.stack)-1], c.stack[:len(c.stack)-1]
	}
}

// Explain follows a clause back through the trail until it meets the given literals or
// decisions. It returns the lemma of both, with hints that end in the clause. They are
// good until the next analysis. Each literal of the clause must be given or false.
func (c *Core) Explain(given []Literal, clause Reference) (lemma []Literal, hints []cnf.ClauseID) {
	c.lemma, c.hints = append(c.lemma[:0], given...), c.hints[:0]
	for _, l := range given {
		c.mark(l.Variable(), explained)
	}
	c.hintAncestors(clause)
	c.clearMarks()
	return c.lemma, c.hints
}

// ProveUnits gives each new literal of level 0 a unit clause, which later hints cite in
// place of its reason. At any other level it does nothing.
func (c *Core) ProveUnits() {
	for ; c.Level() == 0 && c.unitsProved < len(c.Assigned); c.unitsProved++ {
		unit := c.Assigned[c.unitsProved:][:1]
		c.unitIDs[unit[0].Variable()] = c.Shorten(c.ReasonOf(unit[0]), unit)
	}
}

// UnitID returns the unit clause that ProveUnits has given a literal.
func (c *Core) UnitID(l Literal) cnf.ClauseID { return c.unitIDs[l.Variable()] }

// Shorten returns the ID of what is left of a clause without its literals that are
// false at level 0, which the caller knows to be rest.
func (c *Core) Shorten(clause Reference, rest []Literal) cnf.ClauseID {
	literals := c.Literals(clause)
	if len(literals) == len(rest) {
		return c.ID(clause)
	}
	c.hints = c.hints[:0]
	for _, l := range literals {
		if c.Truth[l] < 0 {
			c.hints = append(c.hints, c.UnitID(l))
		}
	}
	c.hints = append(c.hints, c.ID(clause))
	return c.Proof.Add(rest, c.hints)
}
