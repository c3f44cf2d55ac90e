package learning_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/testkit/strict"
	"github.com/satcert/satcert/proofs/cnf"
)

func newCore(t *testing.T, formula *cnf.Formula, sink learning.Sink) *learning.Core {
	c := learning.NewCore(formula.Variables(), learning.ClausesOf(formula), learning.NewProof(formula, sink), budget.New(t.Context(), budget.Unlimited))
	for clause := range c.References() {
		c.Watch(clause)
	}
	return &c
}

// solve is the plainest search on a core. It deletes lemmas at random after each conflict.
func solve(t *testing.T, c *learning.Core, random *rand.Rand) (conflict learning.Reference) {
	conflict = c.AssertUnits()
	for {
		if conflict == learning.NoClause {
			conflict = c.Propagate()
		}
		c.ProveUnits()
		if err := strict.Invariants(c, 2); err != nil {
			t.Fatal(err)
		}
		open := slices.IndexFunc(c.Phases[1:], func(l learning.Literal) bool { return c.Truth[l] == 0 })
		switch {
		case conflict != learning.NoClause && c.Level() > 0:
			lemma := c.Analyze(conflict)
			c.Backtrack(lemma.Level)
			c.Delete(slices.DeleteFunc(slices.Clone(c.Learnt), func(clause learning.Reference) bool { return c.IsReason(clause) || random.IntN(5) > 0 }))
			c.Assign(lemma.Literals[0], c.Keep(lemma))
			conflict = learning.NoClause
		case conflict != learning.NoClause || open < 0:
			return conflict
		default:
			c.Decide(c.Phases[1+open])
		}
	}
}

func isTrue(c *learning.Core) func(cnf.Literal) bool {
	return func(l cnf.Literal) bool { return c.Truth[learning.Pack(l)] > 0 }
}

func TestEveryAnswerIsAModelOrIsProved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	const rounds = 200
	refuted := 0
	for round := range rounds {
		variables := 1 + random.IntN(35)
		formula := strict.RandomFormula(random, variables, 4*variables, 2+min(round%4, 1), 3)
		sink := strict.NewSink(t, formula)
		c := newCore(t, formula, sink)
		if conflict := solve(t, c, random); conflict != learning.NoClause {
			if empty, isLive := sink.Live[c.Shorten(conflict, nil)]; !isLive || len(empty) > 0 {
				t.Fatalf("round %d ends in %v", round, empty)
			}
			refuted++
			continue
		}
		for id, clause := range formula.All() {
			if !slices.ContainsFunc(clause, isTrue(c)) {
				t.Fatalf("round %d: clause %d is false", round, id)
			}
		}
	}
	if refuted < rounds/5 || refuted > 4*rounds/5 {
		t.Errorf("%d of %d are refuted", refuted, rounds)
	}
}

func TestClausesAddedForGoodOutliveDeletions(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	formula, _ := cnf.New(6, [][]cnf.Literal{{1, 2, 3}, {-4, 5, 6}})
	c := newCore(t, formula, nil)
	models := 0
	for ; models < 64 && solve(t, c, random) == learning.NoClause; models++ {
		var blocking []learning.Literal
		for _, l := range c.Backtrack(0) {
			blocking = append(blocking, l.Negated())
		}
		c.AddForGood(0, blocking)
	}
	if models != 7*7 {
		t.Errorf("found %d models", models)
	}
}

func TestNothingIsForcedOutsideTheScope(t *testing.T) {
	formula, _ := cnf.New(3, [][]cnf.Literal{{-1, 2}, {-1, 3}})
	c := newCore(t, formula, nil)
	c.Scope, c.Entered = 2, []int64{0, 2, 3, 1}
	c.Decide(learning.Pack(1))
	c.Propagate()
	if got := learning.AppendUnpacked(nil, c.Assigned); !slices.Equal(got, []cnf.Literal{1, 2}) {
		t.Errorf("assigned %v", got)
	}
}

func TestScoresYieldTheMostRecentlyBumpedFirst(t *testing.T) {
	scores, truth := learning.NewScores(5, 0.4), make([]int8, 12)
	for v := cnf.Variable(1); v <= 5; v++ {
		scores.Insert(v)
	}
	want := []cnf.Variable{2, 5, 1, 4, 3}
	for range 100 { // enough to rescale
		for _, v := range slices.Backward(want) {
			scores.Bump([]cnf.Variable{v})
		}
	}
	var got []cnf.Variable
	for v := scores.Best(truth); v != 0; v = scores.Best(truth) {
		got, truth[learning.Positive(v)] = append(got, v), 1
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestEachBrokenInvariantIsNoticed(t *testing.T) {
	formula, _ := cnf.New(4, [][]cnf.Literal{{-1, 2}, {-1, -2, 3}})
	for invariant, spoil := range map[string]func(*learning.Core){
		"trail":   func(c *learning.Core) { c.Truth[learning.Pack(4)] = 1 },
		"reasons": func(c *learning.Core) { c.Assign(learning.Pack(4), c.ReasonOf(learning.Pack(3))) },
		"watches": func(c *learning.Core) { c.Watches[learning.Pack(2)] = nil },
	} {
		c := newCore(t, formula, nil)
		c.Decide(learning.Pack(1))
		c.Propagate()
		spoil(c)
		if err := strict.Invariants(c, 2); err == nil || !strings.Contains(err.Error(), invariant+":") {
			t.Errorf("%s: got %v", invariant, err)
		}
	}
}
