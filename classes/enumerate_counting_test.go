package classes_test

import (
	"bytes"
	"context"
	"errors"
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

// countingFormulas are mostly in a class that counts models, and seldom in a better one.
var countingFormulas = map[certificate.ClassName]func(seed uint64, mostVariables int) *cnf.Formula{
	certificate.ClassAffine:  testkit.Parities,
	certificate.ClassHitting: testkit.Hitting,
}

func TestCountingClassesListExactlyTheModelsInEveryMode(t *testing.T) {
	for class, generate := range countingFormulas {
		var all strings.Builder
		for seed := range uint64(900) {
			formula, random := generate(seed, 8), rand.New(rand.NewPCG(seed, 6))
			options := classes.EnumerateOptions{Class: class, Cubes: random.IntN(2) == 0}
			if random.IntN(2) == 0 {
				options.Projection = someVariables(random, formula)
			}
			shards := max(0, random.IntN(8)-4)
			result, err := enumerate(t, formula, options, shards)
			if _, outside := errors.AsType[*classes.NotInClass](err); outside {
				continue
			} else if err != nil {
				t.Fatal(err)
			}
			if expectAllModels(t, formula, options, result); result.report.Guarantee != class {
				t.Fatalf("asked for %s, and the guarantee is %q", class, result.report.Guarantee)
			}
			all.WriteString(result.text)

			options.Cubes, options.Limit = false, uint64(1+random.IntN(5))
			if prefix, _ := enumerate(t, formula, options, 0); len(prefix.models) != min(int(options.Limit), len(result.models)) {
				t.Fatalf("a limit of %d gives %d of %d models", options.Limit, len(prefix.models), len(result.models))
			}
		}
		expectReached(t, all.String(), `"extension":`, `"skip":`, `"cube":`)
		if class == certificate.ClassAffine {
			expectReached(t, all.String(), `"models":"0"}}],"dead":true}`, `"by":"independent"`)
		} else {
			expectReached(t, all.String(), `"by":"closed"}],"dead":true}`)
		}
	}
}

// guarded returns a formula that is the first one if a new variable is true, and else the second.
func guarded(first, second *cnf.Formula) (*cnf.Formula, cnf.Variable) {
	guard := cnf.Variable(max(first.Variables(), second.Variables()) + 1)
	var clauses [][]cnf.Literal
	for index, part := range []*cnf.Formula{first, second} {
		for _, clause := range part.All() {
			clauses = append(clauses, append(slices.Clone(clause), guard.Literal(index == 1)))
		}
	}
	return testkit.Formula(int(guard), clauses...), guard
}

func TestCountingClassesAreEnteredInsideTheTree(t *testing.T) {
	for class, generate := range countingFormulas {
		var noticed, belowBackdoor strings.Builder
		for seed := range uint64(500) {
			formula, guard := guarded(testkit.Random(seed, 7), generate(seed, 8))
			random, all := rand.New(rand.NewPCG(seed, 7)), &noticed
			options := classes.EnumerateOptions{Cubes: random.IntN(2) == 0}
			if random.IntN(3) == 0 {
				options.Projection = append(slices.DeleteFunc(someVariables(random, formula), func(v cnf.Variable) bool { return v == guard }), guard)
			}
			if random.IntN(2) == 0 {
				options.Backdoor, all = []cnf.Variable{guard}, &belowBackdoor
				if options.Projection == nil && guard > 2 && seed%2 == 0 {
					options.Backdoor = []cnf.Variable{2, guard, 1}
				}
			}
			result, err := enumerate(t, formula, options, max(0, random.IntN(8)-4))
			if err != nil {
				t.Fatal(err)
			}
			expectAllModels(t, formula, options, result)
			if result.report.Guarantee == "" {
				all.WriteString(result.text)
			}
		}
		expectReached(t, noticed.String(), `{"enter":"`+string(class))
		expectReached(t, belowBackdoor.String(), `"by":"search"},{"enter":"`+string(class), `"dead":true`)
	}
}

// A search would not find the first model of either branch.
func TestABackdoorToParitiesNeedsNoSearch(t *testing.T) {
	formula, guard := guarded(testkit.Formula(0, testkit.PlantedParities(1, 400, 396)...), testkit.Formula(0, testkit.PlantedParities(2, 400, 396)...))
	options := classes.EnumerateOptions{Backdoor: []cnf.Variable{guard}, Limit: 50}
	result, err := enumerate(t, formula, options, 0)
	if err != nil || len(result.models) != 50 || result.report.GuaranteedModels.Int64() != 50 || strings.Contains(result.text, "lemma") {
		t.Fatalf("%d models, report %+v, error %v", len(result.models), result.report, err)
	}
}

// A shard starts in the middle of the tree, where splits above the deepest 64 have changed.
func TestAShardOfAWideSystemSuppliesTheRightPivots(t *testing.T) {
	formula := testkit.Formula(0, testkit.PlantedParities(3, 200, 90)...)
	for index := range 3 {
		var text bytes.Buffer
		options := classes.EnumerateOptions{Class: certificate.ClassAffine, Limit: 20, Shard: &certificate.Shard{Index: index, Count: 3}}
		if _, err := engine.Enumerate(t.Context(), formula, &text, options); err != nil {
			t.Fatal(err)
		}
		report, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{})
		if !errors.Is(err, proofs.ErrUnfinished) || report.Tree.Models.Int64() != 20 {
			t.Errorf("shard %d: %v", index, err)
		}
	}
}

func TestAStopDuringEliminationEndsTheCertificate(t *testing.T) {
	formula := testkit.Formula(0, testkit.PlantedParities(4, 60, 55)...)
	ctx, stop := context.WithCancel(t.Context())
	stop()
	var text bytes.Buffer
	summary, err := engine.Enumerate(ctx, formula, &text, classes.EnumerateOptions{OnPlan: func(plan classes.Plan) { t.Errorf("the plan is %+v", plan) }})
	if err != nil || summary.End != certificate.EndInterrupted {
		t.Fatalf("it ends %q, with the error %v", summary.End, err)
	}
	if _, err := proofs.Verify(t.Context(), formula, &text, proofs.Options{}); err != nil {
		t.Error(err)
	}
}
