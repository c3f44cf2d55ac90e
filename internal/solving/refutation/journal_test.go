package refutation

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

func TestAJournalOnDiskTrimsAsALogDoes(t *testing.T) {
	formula, _ := cnf.New(1, [][]cnf.Literal{{1}, {-1}})
	journal, log := NewJournal(formula), NewLog(formula)
	defer journal.Close()
	random := rand.New(rand.NewPCG(3, 4))
	const ids, lemmas = 50, 40_000
	logged := []cnf.ClauseID{0, 1, 2} // by the journal's ID
	var id int
	for range lemmas {
		literals := make([]cnf.Literal, 1+random.IntN(100))
		literals[0] = cnf.Literal(random.Int32() - 1<<30)
		first, second := 1+random.IntN(len(logged)-1), 1+random.IntN(len(logged)-1)
		if id = 3 + random.IntN(ids); id >= len(logged) {
			id, logged = len(logged), append(logged, 0)
		}
		journal.Lemma(cnf.ClauseID(id), literals, []cnf.ClauseID{cnf.ClauseID(first), cnf.ClauseID(second)})
		logged[id] = log.Add(literals, []cnf.ClauseID{logged[first], logged[second]})
	}
	got, err := journal.Finish(cnf.ClauseID(id))
	want := log.Finish(logged[id])
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %d lemmas and %v, want %d", len(got), err, len(want))
	}
	if len(journal.starts) < 6 || len(want) < lemmas/10 || len(want) == lemmas {
		t.Errorf("the test is too easy: %d blocks, %d lemmas kept", len(journal.starts), len(want))
	}
}
