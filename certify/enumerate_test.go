package certify_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// claspCount counts with clasp, which projects on what an smodels program shows.
// So the clauses go to it as constraints on a free choice of atoms.
func claspCount(t *testing.T, formula *cnf.Formula, projection []cnf.Variable) string {
	var program strings.Builder
	for variable := 1; variable <= formula.Variables(); variable++ {
		fmt.Fprintf(&program, "3 1 %d 0 0\n", variable+1)
	}
	for _, clause := range formula.All() {
		var positive, negative []string
		for _, l := range clause {
			if atom := strconv.Itoa(int(l.Variable()) + 1); l > 0 {
				positive = append(positive, atom)
			} else {
				negative = append(negative, atom)
			}
		}
		fmt.Fprintln(&program, "1 1", len(clause), len(positive), strings.Join(append(positive, negative...), " "))
	}
	program.WriteString("0\n")
	arguments := []string{"-n", "0", "-q"}
	for _, variable := range projection {
		fmt.Fprintf(&program, "%d x%d\n", variable+1, variable)
	}
	if projection != nil {
		arguments = append(arguments, "--project")
	}
	command := exec.CommandContext(t.Context(), "clasp", arguments...)
	command.Stdin = strings.NewReader(program.String() + "0\nB+\n0\nB-\n1\n0\n1\n")
	output, _ := command.CombinedOutput() // its exit code is its answer
	match := regexp.MustCompile(`Models +: (\d+)\n`).FindSubmatch(output)
	if match == nil {
		t.Fatalf("clasp printed:\n%s", output)
	}
	return string(match[1])
}

func TestEveryModeCountsAsClaspDoes(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	if _, err := exec.LookPath("clasp"); err != nil {
		t.Skip(err)
	}
	for seed := range effort.Of[uint64](4, 12) {
		random := rand.New(rand.NewPCG(seed, 0))
		formula := read([]string{
			testkit.ThreeClauses(random, 70, 270, 0), testkit.ThreeClauses(random, 36, 190, 0.93),
			testkit.ThreeClauses(random, 32, 200, 1), testkit.ThreeClauses(random, 21, 26, 0),
		}[seed%4])
		var projection []cnf.Variable
		for variable := 1; variable <= formula.Variables(); variable += 1 + random.IntN(2) {
			projection = append(projection, cnf.Variable(variable))
		}
		all, projected := claspCount(t, formula, nil), claspCount(t, formula, projection)
		for _, options := range []certify.EnumerateOptions{{}, {Cubes: true}, {FindBackdoor: true}, {Projection: projection}, {Projection: projection, Cubes: true}} {
			expected := all
			if options.Projection != nil {
				expected = projected
			}
			if report := enumerateAndVerify(t, formula, options); report.Models.String() != expected || report.End != certificate.EndComplete {
				t.Errorf("seed %d, %+v: %v models (%s), and clasp finds %s", seed, options, report.Models, report.End, expected)
			}
		}
	}
}

// Each ring of implications is matched and has no pure literal, so each needs a cycle.
func TestAMatchedFormulaOfAMillionVariables(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const n, ring = 1_000_000, 50
	clauses := make([][]cnf.Literal, n)
	for index := range clauses {
		clauses[index] = []cnf.Literal{cnf.Literal(-index - 1), cnf.Literal(index/ring*ring + (index+1)%ring + 1)}
	}
	formula, err := cnf.New(n, clauses)
	if err != nil {
		t.Fatal(err)
	}
	report := enumerateAndVerify(t, formula, certify.EnumerateOptions{Class: certificate.ClassMatched, Limit: 3})
	if report.Models.Int64() != 3 || report.Guarantee != certificate.ClassMatched || report.LongestGap > 2*n+1 {
		t.Errorf("%+v", report)
	}
}

func TestTheSearchEntersAClassInsideTheTree(t *testing.T) {
	// Exactly one of 1, 2 and 3 is true, beside a Horn formula on the other variables.
	text := "1 2 3 0\n-1 -2 0\n-1 -3 0\n-2 -3 0\n-1 -2 -3 0\n"
	for x := 4; x < 16; x++ {
		text += fmt.Sprintf("%d -%d -%d 0\n1 2 -%d %d 0\n-3 %d %d 0\n", x, x+1, x+2, x, x+1, x, x+2)
	}
	report := enumerateAndVerify(t, read(text), certify.EnumerateOptions{})
	if report.Guarantee != "" || 10*report.GuaranteedModels.Int64() <= 9*report.Models.Int64() {
		t.Errorf("%+v", report)
	}
}

// A cancellingWriter ends a context once that many writes have come.
type cancellingWriter struct {
	bytes.Buffer
	writes int
	cancel func()
}

func (c *cancellingWriter) Write(text []byte) (int, error) {
	if c.writes--; c.writes == 0 {
		c.cancel()
	}
	return c.Buffer.Write(text)
}

func TestAnInterruptedEnumerationStillVerifies(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, dimacs := range []string{"p cnf 80 0\n", testkit.ThreeClauses(random, 80, 200, 1), testkit.ThreeClauses(random, 80, 200, 0), testkit.ThreeClauses(random, 400, 1800, 0)} {
		for writes := 1; writes < 8; writes++ {
			ctx, cancel := context.WithCancel(t.Context())
			formula, output := read(dimacs), &cancellingWriter{writes: writes, cancel: cancel}
			summary, err := certify.Enumerate(ctx, formula, output, certify.EnumerateOptions{})
			if cancel(); err != nil || summary.End != certificate.EndInterrupted {
				t.Fatalf("%+v, %v", summary, err)
			}
			report, err := proofs.Verify(t.Context(), formula, output, proofs.Options{})
			if err != nil || report.Tree.Models.Cmp(summary.Models) != 0 {
				t.Fatalf("%+v, %v", report.Tree, err)
			}
		}
	}
}

func TestModelsStopsWithItsLoopAndWithItsContext(t *testing.T) {
	endless, seen := read("p cnf 80 0\n"), 0
	for model, err := range certify.Models(t.Context(), endless, certify.EnumerateOptions{}) {
		if err != nil || len(model) != 80 {
			t.Fatal(model, err)
		}
		if seen++; seen == 500 {
			break
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last error
	for _, last = range certify.Models(ctx, endless, certify.EnumerateOptions{}) {
		cancel()
	}
	if seen != 500 || !errors.Is(last, context.Canceled) {
		t.Errorf("saw %d models, and then the error %v", seen, last)
	}
}

func TestAPrefixIsNeverDropped(t *testing.T) {
	ctx, formula := t.Context(), read("p cnf 2 1\na 1 0\ne 2 0\n1 2 0\n")
	_, classify := certify.Classify(ctx, formula, certify.ClassifyOptions{})
	_, enumerate := certify.Enumerate(ctx, formula, new(bytes.Buffer), certify.EnumerateOptions{})
	_, count := certify.Count(ctx, formula, certify.CountOptions{})
	_, solve := certify.Solve(ctx, formula, certify.SolveOptions{})
	_, reduce := certify.Reduce(ctx, formula, certificate.SystemPure, certify.ReduceOptions{})
	_, core := certify.MinimalCore(ctx, formula)
	for index, err := range []error{classify, enumerate, count, solve, reduce, core} {
		if err == nil || !strings.Contains(err.Error(), "quantified") {
			t.Errorf("function %d: %v", index, err)
		}
	}
}

// A splitter may adapt to what it meets inside its own pieces, but the top of the
// tree must not change with it.
func TestShardsCutEveryKindOfTreeAlike(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	const count = 3
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 2))
		formula := read([]string{
			testkit.ThreeClauses(random, 30, 130, 1), testkit.ThreeClauses(random, 30, 120, 0.93),
			testkit.ThreeClauses(random, 22, 28, 0), testkit.ThreeClauses(random, 44, 120, 0),
		}[seed%4])
		var shards []proofs.Source
		for index := range count {
			var text bytes.Buffer
			if _, err := certify.Enumerate(t.Context(), formula, &text, certify.EnumerateOptions{Shard: &certificate.Shard{Index: index, Count: count}}); err != nil {
				t.Fatal(err)
			}
			shards = append(shards, proofs.Source{Open: func() (io.ReadCloser, error) { return io.NopCloser(&text), nil }})
		}
		report, err := proofs.VerifyShards(t.Context(), formula, shards, proofs.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if whole := enumerateAndVerify(t, formula, certify.EnumerateOptions{Cubes: true}); report.Tree.Models.Cmp(whole.Models) != 0 || whole.Models.Int64() < 10_000 {
			t.Errorf("seed %d: the shards hold %v models, and the whole tree %v", seed, report.Tree.Models, whole.Models)
		}
	}
}
