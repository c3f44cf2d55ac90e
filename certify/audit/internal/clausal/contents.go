package clausal

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// contents finds the clause that a deletion spells out. Clauses with one hash form
// a chain, the youngest first.
type contents struct {
	first map[uint64]cnf.ClauseID
	next  []cnf.ClauseID // by ID
}

// contentHash does not depend on the order of the literals.
func contentHash(clause []cnf.Literal) (hash uint64) {
	for _, l := range clause {
		mixed := uint64(l.Index()) * 0x9e3779b97f4a7c15
		hash += (mixed ^ mixed>>29) * 0xbf58476d1ce4e5b9
	}
	return hash
}

func (c *contents) add(id cnf.ClauseID, clause []cnf.Literal) {
	for len(c.next) <= int(id) {
		c.next = append(c.next, 0)
	}
	hash := contentHash(clause)
	c.next[id], c.first[hash] = c.first[hash], id
}

// find returns a live clause with these literals, or 0, and the one before it in its chain.
func (c *contents) find(book *ledger, clause []cnf.Literal) (id, before cnf.ClauseID) {
	lists.Mark(book.seen, clause, true)
	defer lists.Mark(book.seen, clause, false)
	isForeign := func(l cnf.Literal) bool { return !book.seen[l.Index()] }
	for id = c.first[contentHash(clause)]; id != 0; before, id = id, c.next[id] {
		if held := book.clauses[id]; len(held) == len(clause) && !slices.ContainsFunc(held, isForeign) {
			break
		}
	}
	return id, before
}

// drop takes what find has returned.
func (c *contents) drop(clause []cnf.Literal, id, before cnf.ClauseID) {
	switch {
	case before != 0:
		c.next[before] = c.next[id]
	case c.next[id] != 0:
		c.first[contentHash(clause)] = c.next[id]
	default:
		delete(c.first, contentHash(clause))
	}
}
