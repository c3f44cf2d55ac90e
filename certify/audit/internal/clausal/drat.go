package clausal

import (
	"slices"

	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A drat follows a proof without hints, and finds them by unit propagation.
//
// What propagates with nothing assumed is fixed, and gets a unit lemma that the proof
// cannot delete. So deleting a unit clause or a reason takes nothing back, as in
// drat-trim. By DRAT's definition it does, which can make a RAT step right. Such a
// step is therefore tried again, with only what the live clauses still fix.
type drat struct {
	*ledger
	propagator
	byContent contents
	// mayBeStale says that a deleted clause may have fixed a literal.
	mayBeStale bool
}

func newDRAT(book *ledger) (*drat, error) {
	c := &drat{ledger: book, byContent: contents{first: make(map[uint64]cnf.ClauseID, book.formula.Clauses())}}
	for id, clause := range book.formula.All() {
		c.byContent.add(id, clause)
	}
	return c, checked.Own(c.attachAll())
}

// attachAll starts propagation afresh from the live clauses.
func (c *drat) attachAll() error {
	c.propagator = propagator{}
	c.grow(c.variables())
	var live []cnf.ClauseID // without the unit lemmas that attaching adds
	for id, clause := range c.clauses {
		if clause != nil {
			live = append(live, cnf.ClauseID(id))
		}
	}
	for _, id := range live {
		if err := c.attach(id); err != nil || c.verifier.Refuted() {
			return err
		}
	}
	return nil
}

func (c *drat) follow(s *step) error {
	if s.action == remarks {
		return nil
	}
	clause, isTautology, err := c.normalize(s)
	if err != nil || isTautology {
		return err
	}
	if s.action == adds {
		return checked.Own(c.add(s, clause))
	}
	var id, before cnf.ClauseID
	if c.isAllKnown() {
		id, before = c.byContent.find(c.ledger, clause)
	}
	switch {
	case s.action == cites && id == 0:
		return broken("%s is given as the formula's, and is not", describe(s.literals))
	case s.action == deletes && id != 0: // deleting an absent clause claims nothing
		c.byContent.drop(clause, id, before)
		c.mayBeStale = c.mayBeStale || c.hasTrue(clause)
		c.stopWatching(id)
		c.remove(id)
	}
	return nil
}

func (c *drat) add(s *step, clause []cnf.Literal) error {
	c.grow(c.variables())
	c.sweepIfDue()
	id, err := c.derive(clause)
	if id == 0 && err == nil && c.mayBeStale {
		if err = c.unfix(); err == nil {
			id, err = c.derive(clause)
		}
	}
	switch {
	case err != nil || c.verifier.Refuted():
		return err
	case id == 0 && len(clause) == 0:
		return broken("the empty clause does not follow by unit propagation")
	case id == 0:
		return broken("%s does not follow by unit propagation, and is no RAT", describe(s.literals))
	}
	c.byContent.add(id, clause)
	return c.attach(id)
}

// unfix deletes the unit lemmas, and fixes what follows without them.
func (c *drat) unfix() error {
	for _, l := range c.trail {
		c.remove(c.reasons[l.Variable()])
	}
	c.mayBeStale = false
	return c.attachAll()
}

// derive adds the clause as a lemma or as a RAT. It returns 0 if it is neither.
func (c *drat) derive(clause []cnf.Literal) (cnf.ClauseID, error) {
	defer c.undo(len(c.trail))
	if conflict, isRefuted := c.assumeFalse(clause, 0); isRefuted {
		return c.addLemma(clause, c.explain(conflict, c.clauses))
	}
	// The format names the first literal as the pivot, and drat-trim tries them all.
	for index, pivot := range clause {
		if cases, isRAT := c.resolveAway(-pivot); isRAT {
			literals := slices.Clone(clause)
			literals[0], literals[index] = pivot, literals[0]
			return c.addRAT(&certificate.RAT{Literals: literals, Cases: cases})
		}
	}
	return 0, nil
}

// resolveAway shows of each clause with the literal that its others cannot all be false.
func (c *drat) resolveAway(negation cnf.Literal) (cases []certificate.RATCase, isRAT bool) {
	shared := len(c.trail)
	for _, id := range c.holding(negation) {
		conflict, isRefuted := c.assumeFalse(c.clauses[id], negation)
		each := certificate.RATCase{Clause: id}
		if conflict != 0 {
			each.Hints = slices.Clone(c.explain(conflict, c.clauses))
		}
		c.undo(shared)
		if !isRefuted {
			return nil, false
		}
		cases = append(cases, each)
	}
	return cases, true
}

// attach makes a clause take part, with nothing assumed, and fixes what follows.
func (c *drat) attach(id cnf.ClauseID) (err error) {
	switch open, isSatisfied := c.openLiterals(c.clauses[id]); {
	case isSatisfied:
	case len(open) == 0:
		_, err = c.addLemma(nil, c.explain(id, c.clauses))
	case len(open) == 1:
		err = c.fix(open[0], id)
	default:
		err = c.startWatching(id, open)
	}
	return err
}

func (c *drat) fix(unit literal, reason cnf.ClauseID) (err error) {
	start := len(c.trail)
	c.imply(unit, reason)
	conflict := c.propagate()
	var hints []cnf.ClauseID
	for _, l := range c.trail[start:] {
		reason := c.reasons[l.Variable()]
		hints = hints[:0]
		for _, other := range c.clauses[reason] {
			if other != l.Unpack() {
				hints = append(hints, c.reasons[other.Variable()])
			}
		}
		hints = append(hints, reason)
		if c.reasons[l.Variable()], err = c.addLemma([]cnf.Literal{l.Unpack()}, hints); err != nil {
			return err
		}
		c.states[l.Variable()] = fixed
	}
	if conflict != 0 {
		_, err = c.addLemma(nil, c.explain(conflict, c.clauses))
	}
	return err
}
