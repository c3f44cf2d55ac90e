package golden

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestACountBeyondTheBudget(t *testing.T) {
	defer func(steps int64) { countSteps = steps }(countSteps)
	compare := func(steps int64, seed uint64, stored []byte) Comparison {
		clauses := testkit.ThreeClauses(rand.New(rand.NewPCG(seed, 1)), 40, 80, 0.5)
		formula, err := cnf.Read(strings.NewReader(clauses), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		countSteps = steps
		comparison, err := Compare(t.Context(), formula, questionCount, bytes.NewReader(stored))
		if err != nil {
			t.Fatal(err)
		}
		return comparison
	}
	const few, enough = 20_000, 2_000_000_000
	unpinned, pinned := compare(few, 1, nil), compare(enough, 1, nil)
	if !unpinned.IsPartial() || len(unpinned.Fresh) > 1000 || pinned.IsPartial() {
		t.Fatalf("within few steps it stores:\n%s", unpinned.Fresh)
	}
	if again := compare(few, 1, unpinned.Fresh); again.State != Same {
		t.Errorf("the same budget: %s: %s", again.State, again.Reason)
	}
	if gained := compare(enough, 1, unpinned.Fresh); gained.State != ProofChanged {
		t.Errorf("a count that comes within reach: %s: %s", gained.State, gained.Reason)
	}
	if kept := compare(few, 1, pinned.Fresh); kept.State.Fails() || kept.IsPartial() {
		t.Errorf("a count made with more steps: %s: %s", kept.State, kept.Reason)
	}
	if lost := compare(10, 2, pinned.Fresh); lost.State != AnswerChanged || !strings.HasSuffix(lost.Reason, "is not answered") {
		t.Errorf("a count that is lost: %s: %s", lost.State, lost.Reason)
	}
	if stale := compare(few, 2, unpinned.Fresh); stale.State != Stale || !strings.Contains(stale.Reason, "limit") {
		t.Errorf("another formula, and neither counted: %s: %s", stale.State, stale.Reason)
	}
}
