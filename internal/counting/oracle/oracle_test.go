package oracle

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/strict"
	"github.com/satcert/satcert/proofs/cnf"
)

// A follower drives an oracle as the counter does, and checks all that it says.
type follower struct {
	*Oracle
	t         *testing.T
	sink      *strict.Sink
	formula   *cnf.Formula
	variables []cnf.Variable
	drops     int
}

// start returns nil if the oracle shows that there is no model.
func start(t *testing.T, formula *cnf.Formula) *follower {
	f := &follower{t: t, sink: strict.NewSink(t, formula), formula: formula}
	f.Oracle = New(formula.Variables(), learning.ClausesOf(formula), learning.NewProof(formula, f.sink), budget.New(t.Context(), budget.Unlimited))
	for v := range formula.Variables() {
		f.variables = append(f.variables, cnf.Variable(v+1))
	}
	if f.isRefuted(f.Start()) {
		return nil
	}
	return f
}

// isRefuted checks the latest level: its forcing clauses, and then its conflict or its model.
func (f *follower) isRefuted(conflict cnf.ClauseID, err error) bool {
	if err != nil {
		f.t.Fatal(err)
	}
	if err := strict.Invariants(&f.Core, 3); err != nil {
		f.t.Fatal(err)
	}
	var given []cnf.Literal
	forced := slices.Collect(f.Forced())
	for _, l := range f.Assigned[:len(f.Assigned)-len(forced)] {
		given = append(given, -l.Unpack())
	}
	if conflict != 0 {
		f.sink.Follow(given, append(forced, conflict))
		return true
	}
	var model []cnf.Literal
	for _, v := range f.variables {
		model = append(model, f.InModel(v))
	}
	if !testkit.Satisfies(f.formula, model) || slices.ContainsFunc(model, func(l cnf.Literal) bool { return f.Truth[learning.Pack(l)] < 0 }) {
		f.t.Fatalf("%v is no model under the assignment", model)
	}
	return false
}

// count splits on every open variable, and stops once it has that many models.
func (f *follower) count(most int) int {
	open := slices.DeleteFunc(slices.Clone(f.variables), func(v cnf.Variable) bool { return f.Truth[learning.Positive(v)] != 0 })
	if len(open) == 0 {
		return 1
	}
	level, part, l := f.Level(), f.Enter(open), f.InModel(open[0])
	f.Agree(l)
	f.isRefuted(0, nil)
	models := f.count(most)
	f.Backtrack(level)
	if models >= most {
		return models
	}
	f.mostLearnt = 4
	f.Tidy()
	f.Return(part)
	if !f.isRefuted(f.Oppose(-l, open)) {
		models += f.count(most - models)
	}
	f.Backtrack(level)
	return models
}

func (f *follower) Keep(...cnf.ClauseID) {}

func (f *follower) Drop(id cnf.ClauseID, hints []cnf.ClauseID) {
	clause := f.sink.Live[id]
	delete(f.sink.Live, id)
	f.sink.Follow(clause, hints)
	f.drops++
}

func TestSplittingReachesEveryModelBeforeAndAfterSimplifying(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	drops := 0
	for round := range 300 {
		variables := 1 + random.IntN(10)
		formula := strict.RandomFormula(random, variables, variables+random.IntN(4*variables), 1+round%3, 4)
		models := testkit.Models(formula)
		f := start(t, formula)
		if f == nil {
			continue
		}
		before := f.count(len(models) + 1)
		f.ReturnToRoot()
		f.FixBackbone(1e6)
		if len(f.Assigned) == 0 {
			f.Retire()
			f.Oracle = f.Successor(f.Members()).Vivified(f, 1e6)
		}
		if after := f.count(len(models) + 1); before != len(models) || after != before {
			t.Fatalf("counted %d and %d of the %d models of\n%s", before, after, len(models), testkit.Text(formula))
		}
		drops += f.drops
	}
	if drops < 100 {
		t.Errorf("only %d members were dropped", drops)
	}
}

func TestHardSplitsAreProvedWhileLemmasAreForgotten(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	forgotten := 0
	for range 10 {
		if f := start(t, strict.RandomFormula(random, 90, 370, 3, 3)); f != nil {
			f.count(60)
			forgotten += f.sink.Lemmas + f.formula.Clauses() - len(f.sink.Live)
		}
	}
	if forgotten < 100 {
		t.Errorf("only %d lemmas were forgotten", forgotten)
	}
}

func TestFixBackboneFindsWhatPropagationMisses(t *testing.T) {
	f := start(t, testkit.Formula(3, []cnf.Literal{1, 2}, []cnf.Literal{1, -2}, []cnf.Literal{2, 3}))
	f.FixBackbone(1e6)
	if got := learning.AppendUnpacked(nil, f.Assigned); !slices.Equal(got, []cnf.Literal{1}) {
		t.Errorf("fixed %v", got)
	}
}
