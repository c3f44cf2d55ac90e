package clausal

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An lrat follows a proof whose clauses have IDs and hints. It only renumbers them,
// and leaves it to the verifier whether a step holds.
type lrat struct {
	*ledger
	ids   idTable
	hints []cnf.ClauseID
}

func newLRAT(book *ledger) (*lrat, error) {
	c := &lrat{ledger: book, ids: newIDTable(book.formula)}
	for id, clause := range book.formula.All() {
		if len(clause) == 0 {
			_, err := c.addLemma(nil, []cnf.ClauseID{id})
			return c, checked.Own(err)
		}
	}
	return c, nil
}

func (c *lrat) follow(s *step) error {
	if s.action == deletes {
		for _, id := range s.hints {
			if ours := c.ids.take(id); ours > 0 {
				c.remove(ours)
			}
		}
		return nil
	}
	if s.id <= 0 || c.ids.find(s.id) != 0 {
		return broken("the new clause's ID %d is already in use, or is not positive", s.id)
	}
	clause, isTautology, err := c.normalize(s)
	ours := tautology
	if err == nil && !isTautology {
		ours, err = c.justify(s, clause)
	}
	if err == nil {
		c.ids.put(s.id, ours)
	}
	return err
}

// renumber appends the hints up to one that is negative or names no clause, and
// returns the others too. Those do no harm if a conflict comes first.
func (c *lrat) renumber(ours []cnf.ClauseID, hints []int64) (_ []cnf.ClauseID, rest []int64) {
	for index, hint := range hints {
		if id := c.ids.find(hint); id > 0 {
			ours = append(ours, id)
		} else if id == 0 {
			return ours, hints[index:]
		}
	}
	return ours, nil
}

func (c *lrat) justify(s *step, clause []cnf.Literal) (cnf.ClauseID, error) {
	var rest []int64
	c.hints, rest = c.renumber(c.hints[:0], s.hints)
	id, err := c.addLemma(clause, c.hints)
	switch {
	case err == nil || !isRejection(err):
		return id, err
	case len(rest) > 0 && (rest[0] > 0 || len(clause) == 0):
		return 0, broken("%s has the hint %d, and no clause has that ID at this point", describe(s.literals), rest[0])
	case len(clause) == 0:
		return 0, c.noConflict(s, clause)
	}
	rat := &certificate.RAT{Literals: clause, Hints: c.hints, Cases: c.cases(-clause[0], rest)}
	id, err = c.addRAT(rat)
	rejection, isRejected := errors.AsType[*proofs.Rejection](err)
	switch {
	case !isRejected || rejection.Step == 0:
		return id, checked.Own(err)
	case len(rest) == 0:
		return 0, c.noConflict(s, clause)
	}
	return 0, broken("%s is no RAT on %d: the hints for its resolvent with clause %d lead to no conflict",
		describe(s.literals), s.literals[0], c.ids.theirs(rat.Cases[rejection.Step-1].Clause))
}

// cases has a case for each clause with the literal. LRAT leaves out those whose
// resolvent is satisfied already, and they get no hints.
func (c *lrat) cases(negation cnf.Literal, hints []int64) (cases []certificate.RATCase) {
	given := map[cnf.ClauseID][]cnf.ClauseID{}
	for len(hints) > 0 {
		if first := hints[0]; first < 0 {
			given[c.ids.find(-first)], hints = c.renumber(nil, hints[1:])
		} else {
			hints = hints[1:]
		}
	}
	for _, id := range c.holding(negation) {
		cases = append(cases, certificate.RATCase{Clause: id, Hints: given[id]})
	}
	return cases
}

// noConflict words a rejection, with the first hint that did not propagate.
func (c *lrat) noConflict(s *step, clause []cnf.Literal) error {
	reason := fmt.Sprintf("the hints for %s lead to no conflict", describe(s.literals))
	isFalse := map[cnf.Literal]bool{}
	for _, l := range clause {
		isFalse[l] = true
	}
	for _, id := range c.hints {
		open := slices.DeleteFunc(slices.Clone(c.clauses[id]), func(l cnf.Literal) bool { return isFalse[l] })
		if len(open) == 1 {
			isFalse[-open[0]] = true
		} else if !slices.ContainsFunc(open, func(l cnf.Literal) bool { return isFalse[-l] }) {
			return broken("%s; hint %d is not a unit clause when its turn comes", reason, c.ids.theirs(id))
		}
	}
	return &Broken{reason}
}
