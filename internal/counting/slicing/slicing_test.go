package slicing

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// dependencies has features that each need three of the hubs, and long clauses over all.
func dependencies(seed uint64, hubs, features int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 0))
	var clauses [][]cnf.Literal
	for feature := range features {
		for _, hub := range append(random.Perm(hubs)[:2], feature%hubs) {
			clauses = append(clauses, []cnf.Literal{cnf.Literal(-hubs - feature - 1), cnf.Literal(hub + 1)})
		}
	}
	for range 6 {
		var long []cnf.Literal
		for _, index := range random.Perm(hubs + features)[:25] {
			long = append(long, cnf.Variable(index+1).Literal(index < hubs || index%2 == 0))
		}
		clauses = append(clauses, long)
	}
	return testkit.Formula(hubs+features, clauses...)
}

func TestRotationsKeepTheScopesThatTheOrderGives(t *testing.T) {
	for seed := range uint64(10) {
		g := New(t.Context(), dependencies(seed, 20, 40), nil, nil).graphOf([]cnf.Literal{3}, 10)
		order, _ := g.greedyOrder(t.Context(), mostEffort, seed)
		top := newTopTree(g, newTree(g, order))
		random, root := rand.New(rand.NewPCG(seed, 1)), top.root()
		for range 2000 {
			top.tryRotation(random.Int32N(root), 2)
		}
		rotated := newTree(g, top.order())
		if slices.Equal(rotated.order, order) {
			t.Fatalf("seed %d: nothing has moved", seed)
		}
		for _, n := range top.nodes[:root] {
			if scope := rotated.scopes[slices.Index(rotated.order, n.vertex)]; len(scope) != n.width {
				t.Fatalf("seed %d: vertex %d has a scope of %d, not %d", seed, n.vertex, len(scope), n.width)
			}
		}
	}
}

// price returns the verifier's bound on the work of a plan for a formula of one part.
func price(t *testing.T, formula *cnf.Formula, plan []certificate.Slice) (work int64) {
	var text bytes.Buffer
	if err := certificate.Write(&text, &certificate.Count{Header: certificate.NewHeader(certificate.KindCount, formula)}); err != nil {
		t.Fatal(err)
	}
	line, _ := json.Marshal(certificate.CountLine{Part: 1, Slices: plan})
	fmt.Fprintf(&text, "{\"parts\":1}\n%s\n", line)
	_, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{MaxWork: math.MaxInt64, OnTables: func(progress certificate.TablesProgress) bool {
		work = progress.Work
		return false
	}})
	if work == 0 {
		t.Fatal(err)
	}
	return work
}

func TestSlicesSaveWorkAndCostWhatTheVerifierSays(t *testing.T) {
	formula := dependencies(1, 36, 75)
	var variables []cnf.Variable
	for variable := range cnf.Variable(formula.Variables()) {
		variables = append(variables, variable+1)
	}
	var ids []cnf.ClauseID
	for id := range formula.All() {
		ids = append(ids, id)
	}
	plan := func() (first, last int64, plan []certificate.Slice) {
		p := New(t.Context(), formula, nil, nil)
		p.allowance = mostEffort / 10
		p.try(&p.slices[0])
		first = p.Steps()
		p.Improve(math.MaxInt64)
		return first, p.Steps(), p.Slices(variables, ids)
	}
	first, last, cut := plan()
	if len(cut) < 2 || last > first/2 {
		t.Errorf("%d slices take %d steps, and the first order %d", len(cut), last, first)
	}
	if work := price(t, formula, cut); work > 3*workPerStep*last || 3*work < workPerStep*last {
		t.Errorf("the verifier's price is %d, and the planner's %d", work, workPerStep*last)
	}
	if _, _, again := plan(); !reflect.DeepEqual(cut, again) {
		t.Error("two plans differ")
	}
}

func TestAGridIsSweptHoweverItIsNumbered(t *testing.T) {
	const width, length = 14, 60
	names := rand.New(rand.NewPCG(1, 1)).Perm(width * length)
	var clauses [][]cnf.Literal
	for cell, name := range names {
		if cell%width > 0 {
			clauses = append(clauses, []cnf.Literal{cnf.Literal(name + 1), cnf.Literal(names[cell-1] + 1)})
		}
		if cell >= width {
			clauses = append(clauses, []cnf.Literal{cnf.Literal(name + 1), cnf.Literal(names[cell-width] + 1)})
		}
	}
	g := New(t.Context(), testkit.Formula(0, clauses...), nil, nil).graphOf(nil, 10)
	for _, scope := range newTree(g, g.sweeps()[1]).scopes {
		if len(scope) > width+1 {
			t.Fatalf("a scope has %d variables", len(scope))
		}
	}
}

func TestAFormulaThatIsTooWideIsStillCutEvenly(t *testing.T) {
	var clauses [][]cnf.Literal
	for a := cnf.Literal(1); a <= 80; a++ {
		for b := cnf.Literal(1); b < a; b++ {
			clauses = append(clauses, []cnf.Literal{a, -b, 81 + a*b%7})
		}
	}
	p := New(t.Context(), testkit.Formula(0, clauses...), nil, nil)
	pieces := p.Cut(8, func(v cnf.Variable) bool { return v%2 == 0 })
	if len(pieces) != 8 || p.Steps() != math.MaxInt64 {
		t.Fatalf("%d pieces take %d steps", len(pieces), p.Steps())
	}
	for _, piece := range pieces {
		if len(piece.Cube) != 3 || piece.Work != pieces[0].Work || slices.ContainsFunc(piece.Cube, func(l cnf.Literal) bool { return l%2 != 0 }) {
			t.Errorf("a piece is %v, with the work %v", piece.Cube, piece.Work)
		}
	}
}
