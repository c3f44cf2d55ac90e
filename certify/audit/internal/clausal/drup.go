package clausal

import (
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// A drup follows a proof without hints, and finds them by unit propagation.
//
// What propagates with no assumption stays assigned, and gets a unit lemma of its
// own. So deleting a unit clause or a reason takes nothing back, as in drat-trim.
type drup struct {
	*database
	watched
	reasons []cnf.ClauseID // by variable; a unit clause for a fixed one
	fixed   []bool         // by variable
	head    int            // the trail up to here is propagated
	// byContent finds the clause that a deletion spells out.
	byContent map[uint64][]cnf.ClauseID

	units, chain []cnf.ClauseID
	involved     []cnf.Literal
}

func newDRUP(d *database) *drup {
	c := &drup{database: d, byContent: map[uint64][]cnf.ClauseID{}}
	c.makeRoom()
	for id := range d.formula.All() {
		if c.empty == 0 {
			c.attach(id)
		}
	}
	return c
}

func (c *drup) makeRoom() {
	c.watches = append(c.watches, make([][]watch, len(c.values)-len(c.watches))...)
	more := len(c.values)/2 + 1 - len(c.fixed)
	c.reasons, c.fixed = append(c.reasons, make([]cnf.ClauseID, more)...), append(c.fixed, make([]bool, more)...)
}

// contentHash does not depend on the order of the literals.
func contentHash(clause []cnf.Literal) (hash uint64) {
	for _, l := range clause {
		mixed := uint64(l.Index()) * 0x9e3779b97f4a7c15
		hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return hash
}

// remove lets the deletion of an absent clause pass, since it claims nothing.
func (c *drup) remove(s *step) error {
	clause, _, err := c.normalize(s.literals)
	hash := contentHash(clause)
	candidates := c.byContent[hash]
	c.mark(clause, true)
	defer c.mark(clause, false)
	for index, id := range slices.Backward(candidates) {
		held := c.clause(id)
		if len(held) != len(clause) || slices.ContainsFunc(held, func(l cnf.Literal) bool { return !c.seen[l.Index()] }) {
			continue
		}
		c.live[id], c.byContent[hash] = false, slices.Delete(candidates, index, index+1)
		c.stopWatching(id)
		if len(candidates) == 1 {
			delete(c.byContent, hash)
		}
		break
	}
	return err
}

func (c *drup) add(s *step) (isRAT bool, err error) {
	clause, isTautology, err := c.normalize(s.literals)
	if err != nil || isTautology {
		return false, err
	}
	if len(c.arena)+len(clause) >= math.MaxInt32-recordHeader {
		return false, errTooLarge
	}
	c.makeRoom()
	root := len(c.trail)
	var hints []cnf.ClauseID
	if conflict := c.assumeFalse(clause); conflict != 0 {
		hints = c.explain(conflict)
	} else {
		isRAT = len(clause) > 0 && c.resolvesAway(clause[0], c.alsoConflicts)
	}
	if c.undo(root); hints == nil && !isRAT {
		return false, broken("%s does not follow by unit propagation", describe(s.literals))
	}
	c.attach(c.store(clause, hints, true))
	return isRAT, nil
}

func (c *drup) alsoConflicts(literals []cnf.Literal) bool {
	defer c.undo(len(c.trail))
	return c.hasTrue(literals) || c.assumeFalse(literals) != 0
}

func (c *drup) undo(length int) {
	c.backtrack(length)
	c.head = length
}

// assumeFalse returns a clause that is false once the literals are, or 0.
func (c *drup) assumeFalse(literals []cnf.Literal) cnf.ClauseID {
	for _, l := range literals {
		if value := c.value(l); value > 0 {
			return c.reasons[l.Variable()]
		} else if value == 0 {
			c.imply(-l, 0)
		}
	}
	return c.propagate()
}

func (c *drup) imply(l cnf.Literal, reason cnf.ClauseID) {
	c.assign(l)
	c.reasons[l.Variable()] = reason
}

// attach makes a clause take part, with nothing assumed, and fixes what follows.
func (c *drup) attach(id cnf.ClauseID) {
	clause := c.clause(id)
	hash := contentHash(clause)
	c.byContent[hash] = append(c.byContent[hash], id)
	open := 0
	for index, l := range clause {
		if value := c.value(l); value > 0 {
			return
		} else if value == 0 {
			clause[index], clause[open] = clause[open], l
			open++
		}
	}
	switch open {
	case 0:
		c.store(nil, c.explain(id), true)
	case 1:
		c.fix(clause[0], id)
	default:
		c.startWatching(id, clause[:open])
	}
}

func (c *drup) fix(unit cnf.Literal, reason cnf.ClauseID) {
	start := len(c.trail)
	c.imply(unit, reason)
	conflict := c.propagate()
	for _, l := range c.trail[start:] {
		if reason := c.reasons[l.Variable()]; len(c.clause(reason)) > 1 {
			hints := c.units[:0]
			for _, other := range c.clause(reason) {
				if other != l {
					hints = append(hints, c.reasons[other.Variable()])
				}
			}
			c.units = append(hints, reason)
			// The proof never added this clause, so it is not live for a RAT step.
			c.reasons[l.Variable()] = c.store([]cnf.Literal{l}, c.units, false)
		}
		c.fixed[l.Variable()] = true
	}
	if conflict != 0 {
		c.store(nil, c.explain(conflict), true)
	}
}

// explain returns the clauses behind a conflict in an order that propagates: the
// units of fixed variables, then the other reasons by the trail, then the conflict.
// They are valid until the next call.
func (c *drup) explain(conflict cnf.ClauseID) []cnf.ClauseID {
	c.units, c.chain, c.involved = c.units[:0], append(c.chain[:0], conflict), c.involved[:0]
	pending := c.involve(conflict)
	for index := len(c.trail) - 1; pending > 0; index-- {
		if variable := c.trail[index].Variable(); c.seen[variable.Literal(true).Index()] && c.reasons[variable] != 0 {
			c.chain = append(c.chain, c.reasons[variable])
			pending += c.involve(c.reasons[variable]) - 1
		}
	}
	c.mark(c.involved, false)
	slices.Reverse(c.chain)
	c.units = append(c.units, c.chain...)
	return c.units
}

// involve marks a clause's variables, and counts the new ones with a reason to visit.
func (c *drup) involve(id cnf.ClauseID) (pending int) {
	for _, l := range c.clause(id) {
		variable := l.Variable()
		positive := variable.Literal(true)
		if c.seen[positive.Index()] {
			continue
		}
		c.seen[positive.Index()], c.involved = true, append(c.involved, positive)
		if c.fixed[variable] {
			c.units = append(c.units, c.reasons[variable])
		} else if c.reasons[variable] != 0 {
			pending++
		}
	}
	return pending
}
