package clausal

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

// An lrat follows a proof whose clauses have IDs and hints. Solvers write hints
// that are satisfied or not needed, so a step fails only if no conflict is reached.
type lrat struct {
	*database
	lemmas  map[int64]cnf.ClauseID // by the proof's ID, until deleted
	deleted []bool                 // for the formula's clauses
	used    []cnf.ClauseID
}

func newLRAT(d *database) *lrat {
	return &lrat{database: d, lemmas: map[int64]cnf.ClauseID{}, deleted: make([]bool, d.last()+1)}
}

// find returns the clause with the proof's ID, or 0.
func (c *lrat) find(id int64) cnf.ClauseID {
	if id > 0 && id < int64(len(c.deleted)) && !c.deleted[id] {
		return cnf.ClauseID(id)
	}
	return c.lemmas[id]
}

func (c *lrat) remove(s *step) error {
	for _, id := range s.hints {
		found := c.find(id)
		if int(found) < len(c.deleted) {
			c.deleted[found] = true
		}
		c.live[found] = false
		delete(c.lemmas, id)
	}
	return nil
}

func (c *lrat) add(s *step) (isRAT bool, err error) {
	if s.id <= 0 || c.find(s.id) != 0 {
		return false, broken("the new clause's ID %d is already in use, or is not positive", s.id)
	}
	clause, isTautology, err := c.normalize(s.literals)
	if c.used = c.used[:0]; err == nil && !isTautology {
		isRAT, err = c.justify(s, clause)
	}
	if err == nil {
		c.lemmas[s.id] = c.store(clause, c.used, !isTautology)
	}
	return isRAT, err
}

func (c *lrat) justify(s *step, clause []cnf.Literal) (isRAT bool, err error) {
	defer c.backtrack(0)
	for _, l := range clause {
		c.assign(-l)
	}
	var stuck string
	for _, hint := range s.hints {
		id := c.find(hint)
		switch {
		case hint < 0 && len(clause) > 0:
			return true, nil
		case id == 0:
			return false, broken("%s has the hint %d, and no clause has that ID at this point", describe(s.literals), hint)
		case !c.live[id]:
			continue
		}
		switch c.follow(c.clause(id)) {
		case conflicts:
			c.used = append(c.used, id)
			return false, nil
		case propagates:
			c.used = append(c.used, id)
		case leavesTwoOpen:
			if stuck == "" {
				stuck = fmt.Sprintf("; hint %d is not a unit clause when its turn comes", hint)
			}
		}
	}
	// A RAT step needs no negative hint if each resolvent is satisfied already.
	if len(clause) > 0 && c.resolvesAway(clause[0], c.hasTrue) {
		return true, nil
	}
	return false, broken("the hints for %s lead to no conflict%s", describe(s.literals), stuck)
}
