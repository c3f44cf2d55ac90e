package clausal

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// occurrences lists the clauses of each literal. Only a RAT step needs that, so the
// lists are made for the first one, and are dropped once they may be mostly stale.
type occurrences struct {
	lists [][]cnf.ClauseID // by literal index; nil while there are none
	room  int              // how many more entries are worth keeping
}

func (o *occurrences) note(id cnf.ClauseID, clause []cnf.Literal) {
	o.room -= len(clause)
	if o.room < 0 {
		o.lists, o.room = nil, 0
	} else if o.lists != nil {
		o.enter(id, clause)
	}
}

func (o *occurrences) enter(id cnf.ClauseID, clause []cnf.Literal) {
	for _, l := range clause {
		for len(o.lists) <= l.Index() {
			o.lists = append(o.lists, nil)
		}
		o.lists[l.Index()] = append(o.lists[l.Index()], id)
	}
}

// of returns a list that is good until the next clause is noted.
func (o *occurrences) of(l cnf.Literal, clauses [][]cnf.Literal) []cnf.ClauseID {
	if o.lists == nil {
		o.lists = [][]cnf.ClauseID{}
		for id, clause := range clauses {
			o.enter(cnf.ClauseID(id), clause)
			o.room += 1 + len(clause)
		}
		o.room += len(o.lists)
	}
	if l.Index() >= len(o.lists) {
		return nil
	}
	// An entry is stale if its clause is deleted, even if another has the ID by now.
	list := slices.DeleteFunc(o.lists[l.Index()], func(id cnf.ClauseID) bool { return !slices.Contains(clauses[id], l) })
	slices.Sort(list)
	o.lists[l.Index()] = slices.Compact(list)
	return o.lists[l.Index()]
}
