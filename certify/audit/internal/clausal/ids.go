package clausal

import (
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// tautology stands for a clause that has an ID in the proof and none in the ledger.
const tautology cnf.ClauseID = -1

// recentIDs is a power of two.
const recentIDs = 1 << 16

// An idTable finds the ledger's ID for one of an LRAT proof. Solvers count upwards
// and mostly cite young clauses, so a table by the low bits spares nearly every
// look into the map.
type idTable struct {
	recent *[recentIDs]idEntry
	older  map[int64]cnf.ClauseID
	given  []cnf.ClauseID // for the formula's IDs; 0 once deleted
}

type idEntry struct {
	theirs int64
	ours   cnf.ClauseID
}

func newIDTable(formula *cnf.Formula) idTable {
	t := idTable{recent: new([recentIDs]idEntry), older: map[int64]cnf.ClauseID{}, given: make([]cnf.ClauseID, formula.Clauses()+1)}
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		t.given[id] = id
		if !formula.HasClause(id) {
			t.given[id] = tautology
		}
	}
	return t
}

// find returns 0 if no clause has the ID.
func (t *idTable) find(id int64) cnf.ClauseID {
	if uint64(id) < uint64(len(t.given)) {
		return t.given[id]
	}
	if entry := &t.recent[id&(recentIDs-1)]; entry.theirs == id {
		return entry.ours
	}
	return t.older[id]
}

// put takes a positive ID that no clause has.
func (t *idTable) put(id int64, ours cnf.ClauseID) {
	if id < int64(len(t.given)) {
		t.given[id] = ours
		return
	}
	entry := &t.recent[id&(recentIDs-1)]
	if entry.theirs != 0 {
		t.older[entry.theirs] = entry.ours
	}
	*entry = idEntry{id, ours}
}

// take is find, and frees the ID.
func (t *idTable) take(id int64) cnf.ClauseID {
	ours := t.find(id)
	if entry := &t.recent[id&(recentIDs-1)]; uint64(id) < uint64(len(t.given)) {
		t.given[id] = 0
	} else if entry.theirs == id {
		*entry = idEntry{}
	} else {
		delete(t.older, id)
	}
	return ours
}

// theirs undoes find, slowly, for a message.
func (t *idTable) theirs(ours cnf.ClauseID) int64 {
	for _, entry := range t.recent {
		if entry.ours == ours {
			return entry.theirs
		}
	}
	for id, other := range t.older {
		if other == ours {
			return id
		}
	}
	return int64(slices.Index(t.given, ours))
}
