package classes_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// projectedModels returns the distinct models over the projection, as sorted text.
func projectedModels(formula *cnf.Formula, projection []cnf.Variable) []string {
	var texts []string
	for _, model := range testkit.Models(formula) {
		texts = append(texts, fmt.Sprint(slices.DeleteFunc(model, func(l cnf.Literal) bool {
			return projection != nil && !slices.Contains(projection, l.Variable())
		})))
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// expand returns each way to fill in a cube, as text.
func expand(cube []cnf.Literal, shown []cnf.Variable) (texts []string) {
	for _, choice := range testkit.Assignments(len(shown) - len(cube)) {
		var model []cnf.Literal
		for _, variable := range shown {
			if at := slices.IndexFunc(cube, func(l cnf.Literal) bool { return l.Variable() == variable }); at >= 0 {
				model = append(model, cube[at])
			} else {
				model, choice = append(model, variable.Literal(choice[0] > 0)), choice[1:]
			}
		}
		texts = append(texts, fmt.Sprint(model))
	}
	return texts
}

// A run is an enumeration that the verifier has accepted.
type run struct {
	text   string
	models []string
	report *proofs.TreeReport
}

// enumerate runs all the shards, or one whole tree for 0, and verifies them.
func enumerate(t *testing.T, formula *cnf.Formula, options classes.EnumerateOptions, shards int) (result run, err error) {
	t.Helper()
	var sources []proofs.Source
	for index := range max(shards, 1) {
		if shards > 0 {
			options.Shard = &certificate.Shard{Index: index, Count: shards}
		}
		var text bytes.Buffer
		if _, err := engine.Enumerate(t.Context(), formula, &text, options); err != nil {
			return run{}, err
		}
		result.text += text.String()
		sources = append(sources, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(&text), nil }})
	}
	shown := options.Projection
	for variable := 1; options.Projection == nil && variable <= formula.Variables(); variable++ {
		shown = append(shown, cnf.Variable(variable))
	}
	report, err := proofs.VerifyShards(t.Context(), formula, sources, proofs.Options{OnModel: func(literals []cnf.Literal) error {
		result.models = append(result.models, expand(literals, shown)...)
		return nil
	}})
	if err != nil {
		t.Fatalf("%v\noptions %+v\n%s%.3000s", err, options, testkit.Text(formula), result.text)
	}
	slices.Sort(result.models)
	result.report = report.Tree
	return result, nil
}

func expectAllModels(t *testing.T, formula *cnf.Formula, options classes.EnumerateOptions, result run) {
	t.Helper()
	expected := projectedModels(formula, options.Projection)
	if !slices.Equal(result.models, expected) || result.report.End != certificate.EndComplete || result.report.Models.Int64() != int64(len(expected)) {
		t.Fatalf("options %+v: %d models listed, report %+v, and brute force finds %d\n%s", options, len(result.models), result.report, len(expected), testkit.Text(formula))
	}
}

func someVariables(random *rand.Rand, formula *cnf.Formula) []cnf.Variable {
	chosen := []cnf.Variable{}
	for variable := 1; variable <= formula.Variables(); variable++ {
		if random.IntN(3) > 0 {
			chosen = append(chosen, cnf.Variable(variable))
		}
	}
	return chosen
}

func expectReached(t *testing.T, text string, marks ...string) {
	t.Helper()
	for _, mark := range marks {
		if !strings.Contains(text, mark) {
			t.Errorf("no run wrote %s", mark)
		}
	}
}

func TestEveryClassListsExactlyTheModels(t *testing.T) {
	var all strings.Builder
	for _, class := range classes.All() {
		members := 0
		for seed := uint64(0); class.Delay != "" && seed < 1200; seed++ {
			formula := testkit.Random(seed, 8)
			options := classes.EnumerateOptions{Class: class.Name, Cubes: seed%3 == 0}
			result, err := enumerate(t, formula, options, 0)
			if _, outside := errors.AsType[*classes.NotInClass](err); outside {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			members++
			expectAllModels(t, formula, options, result)
			if result.report.Guarantee != class.Name {
				t.Fatalf("asked for %s, and the guarantee is %q", class.Name, result.report.Guarantee)
			}
			if !strings.Contains(class.Delay, "n‖φ‖") && len(result.models) > 0 && strings.Contains(result.text, `"conflict"`) {
				t.Fatalf("%s has a dead branch:\n%s", class.Name, result.text)
			}
			all.WriteString(result.text)
		}
		if class.Delay != "" && members < 50 {
			t.Errorf("only %d formulas were in %s", members, class.Name)
		}
	}
	expectReached(t, all.String(), `"by":"free"`, `"by":"cycle"`, `"by":"last"`, `"by":"closed"`, `"pure":`, `"merge":`, `"force":`, `"cube":`, `"lemma":`)
}

func TestEveryModeListsExactlyTheModels(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(4000) {
		formula, random := testkit.Random(seed, 10), rand.New(rand.NewPCG(seed, 2))
		options := classes.EnumerateOptions{Cubes: random.IntN(2) == 0}
		if random.IntN(3) == 0 {
			options.Projection = someVariables(random, formula)
		}
		switch random.IntN(4) {
		case 0:
			options.FindBackdoor = true
		case 1:
			options.Backdoor = slices.DeleteFunc(someVariables(random, formula), func(variable cnf.Variable) bool {
				return random.IntN(2) == 0 || options.Projection != nil && !slices.Contains(options.Projection, variable)
			})
		}
		result, err := enumerate(t, formula, options, max(0, random.IntN(12)-8))
		if err != nil {
			t.Fatal(err)
		}
		expectAllModels(t, formula, options, result)
		if options.FindBackdoor && options.Projection == nil && result.report.GuaranteedModels.Cmp(result.report.Models) != 0 {
			t.Fatalf("a model below the backdoor is in no class:\n%s%s", testkit.Text(formula), result.text)
		}
		all.WriteString(result.text)
	}
	expectReached(t, all.String(), `"by":"search"`, `"extension":`, `"piece":`, `"skip":`, `"lemma":`, `"conflict":`, `},{"enter":"horn"`, `},{"enter":"pure-literal-matched"`)
}

func TestALimitGivesAVerifiedPrefix(t *testing.T) {
	for seed := range uint64(600) {
		formula, limit := testkit.Random(seed, 7), 1+int(seed%9)
		result, err := enumerate(t, formula, classes.EnumerateOptions{Limit: uint64(limit)}, 0)
		if err != nil {
			t.Fatal(err)
		}
		total := len(testkit.Models(formula))
		complete := result.report.End == certificate.EndComplete
		if len(result.models) != min(limit, total) || total < limit && !complete || total > limit && complete {
			t.Fatalf("limit %d of %d models: listed %d and ended %s", limit, total, len(result.models), result.report.End)
		}
	}
}

// qHorn returns a formula in which the variables up to halves are valued ½, and
// the positive literals of the others 1, before some variables are flipped.
func qHorn(random *rand.Rand, n, halves, count int) *cnf.Formula {
	flips, clauses := random.Uint64(), make([][]cnf.Literal, count)
	whole := func(positive bool) cnf.Literal {
		variable := halves + 1 + random.IntN(n-halves)
		return cnf.Variable(variable).Literal(positive != (flips>>variable&1 == 1))
	}
	half := func() cnf.Literal { return cnf.Variable(1 + random.IntN(halves)).Literal(random.IntN(2) == 0) }
	for index := range clauses {
		if clauses[index] = []cnf.Literal{whole(true), whole(false)}; random.IntN(2) == 0 {
			clauses[index] = []cnf.Literal{half(), half()}
		}
		for range random.IntN(8) / 3 {
			clauses[index] = append(clauses[index], whole(false))
		}
	}
	return testkit.Formula(n, clauses...)
}

// The verifier rejects a split inside a class with no model under it, so this
// shows that one propagation finds every dead branch.
func TestQHornBranchesDieAtOnce(t *testing.T) {
	var all strings.Builder
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 4))
		formula, options := qHorn(random, 13, 6, 14+random.IntN(12)), classes.EnumerateOptions{Class: certificate.ClassQHorn}
		result, err := enumerate(t, formula, options, 0)
		if err != nil {
			t.Fatal(err)
		}
		if expectAllModels(t, formula, options, result); len(result.models) > 0 {
			all.WriteString(result.text)
		}
	}
	expectReached(t, all.String(), `"conflict":`)
}

// These trees are large enough for a piece to hold many models.
func TestShardsShareALargeTree(t *testing.T) {
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 5))
		formula := qHorn(random, 16, 5, 9)
		if seed%3 > 0 {
			var clauses [][]cnf.Literal
			for range 40 * (seed % 3) {
				var clause []cnf.Literal
				for _, variable := range random.Perm(16)[:4+seed%3] {
					clause = append(clause, cnf.Variable(variable+1).Literal(random.IntN(2) == 0))
				}
				clauses = append(clauses, clause)
			}
			formula = testkit.Formula(16, clauses...)
		}
		options := classes.EnumerateOptions{Cubes: seed%4 == 1, FindBackdoor: seed%4 == 2}
		if seed%4 == 3 {
			options.Projection = []cnf.Variable{1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 13, 14, 15, 16}
		}
		result, err := enumerate(t, formula, options, 2)
		if err != nil {
			t.Fatal(err)
		}
		expectAllModels(t, formula, options, result)
		if pieces := strings.Count(result.text, `"piece":`); pieces >= len(result.models) {
			t.Errorf("seed %d: %d pieces for %d models", seed, pieces, len(result.models))
		}
	}
}
