package davisputnam

import (
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/proofs/cnf"
)

// lemmas holds only those that are reasons on the trail, and leaves the rest to a
// journal. Each place on the trail has one ID, which its next lemma takes over.
type lemmas struct {
	journal  *refutation.Journal
	first    cnf.ClauseID
	ids      []cnf.ClauseID  // by place
	places   []int           // by ID, from first on
	literals [][]cnf.Literal // by ID, from first on
}

func newLemmas(formula *cnf.Formula) lemmas {
	return lemmas{journal: refutation.NewJournal(formula), first: cnf.ClauseID(formula.Clauses() + 1)}
}

func (l *lemmas) idOf(place int) cnf.ClauseID {
	for next := len(l.ids); next <= place; next++ {
		l.ids, l.places, l.literals = append(l.ids, l.first+cnf.ClauseID(next)), append(l.places, next), append(l.literals, nil)
	}
	return l.ids[place]
}

func (l *lemmas) add(place int, literals []cnf.Literal, hints []cnf.ClauseID) cnf.ClauseID {
	id := l.idOf(place)
	l.literals[id-l.first] = append(l.literals[id-l.first][:0], literals...)
	l.journal.Lemma(id, literals, hints)
	return id
}

// move keeps a lemma that has become the reason for an earlier place, by trading IDs.
func (l *lemmas) move(id cnf.ClauseID, place int) {
	if id >= l.first {
		other, from := l.idOf(place), l.places[id-l.first]
		l.ids[place], l.places[id-l.first] = id, place
		l.ids[from], l.places[other-l.first] = other, from
	}
}
