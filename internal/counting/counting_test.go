package counting

import (
	"bytes"
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestCountsAgreeWithBruteForce(t *testing.T) {
	reached := map[string]int{}
	rules := strings.Fields(`"lemma" "forget" "keep" "drop" "force" "conflict" "reuse" "split" "extension" "affine" "hitting" "evict" "restart" "determined" "eliminate" "resolvents" "autarky"`)
	for seed := range uint64(3000) {
		formula, projection := recurring(seed, 13)
		if seed%10 == 0 {
			formula = testkit.Random(seed, 9) // which has empty clauses, repeats and tautologies
		}
		options := Options{Projection: projection, ClosedForms: true}
		if seed%3 > 0 {
			options = eager(seed, options)
		}
		text := write(t, formula, options)
		result := accepted(t, formula, text, 0)
		if expected := bruteForce(formula, projection); result.End != certificate.EndComplete || result.Models.Int64() != expected {
			t.Fatalf("seed %d: %v models (%s), not %d\n%s%s", seed, result.Models, result.End, expected, testkit.Text(formula), text)
		}
		for _, rule := range rules {
			reached[rule] += bytes.Count(text, []byte(rule))
		}
	}
	for _, rule := range rules {
		if reached[rule] < 10 {
			t.Errorf("the runs reach %s only %d times", rule, reached[rule])
		}
	}
}

func TestAStoppedCountProvesALowerBound(t *testing.T) {
	skips := 0
	for seed := range uint64(1500) {
		formula, projection := recurring(seed, 12)
		expected := bruteForce(formula, projection)
		options := eager(seed, Options{Projection: projection})
		if seed%4 < 2 {
			options.UpTo = 1 + seed*7919%uint64(expected+2)
		} else {
			options.Steps = 1 + int64(seed*7919%3000)
		}
		text := write(t, formula, options)
		result := accepted(t, formula, text, 0)
		models := result.Models.Int64()
		if models > expected || result.End == certificate.EndComplete && models != expected || models < min(expected, int64(options.UpTo)) {
			t.Fatalf("seed %d: %d models (%s) of %d, with %+v", seed, models, result.End, expected, options)
		}
		skips += bytes.Count(text, []byte(`"skip"`))
	}
	if skips < 100 {
		t.Errorf("only %d branches were skipped", skips)
	}
}

func threeClauses(t *testing.T, seed uint64, variables, clauses int) *cnf.Formula {
	formula, err := cnf.Read(strings.NewReader(testkit.ThreeClauses(rand.New(rand.NewPCG(seed, 1)), variables, clauses, 0)), cnf.ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return formula
}

// These are hard enough for the full search, its restarts and the forgetting of lemmas.
func TestHardFormulasGiveOneCountUnderEveryTuning(t *testing.T) {
	forgotten := 0
	for _, seed := range []uint64{0, 1, 5} {
		formula := threeClauses(t, seed, 180, 770)
		text := write(t, formula, Options{Steps: 2e8})
		usual := accepted(t, formula, text, 0)
		other := accepted(t, formula, write(t, formula, Options{tuning: &tuning{}, CacheBytes: 1 << 18, Steps: 2e8}), 0)
		if usual.End != certificate.EndComplete || usual.Models.Cmp(other.Models) != 0 {
			t.Errorf("seed %d: %v (%s) and %v", seed, usual.Models, usual.End, other.Models)
		}
		if !bytes.Equal(text, write(t, formula, Options{Steps: 2e8})) {
			t.Errorf("seed %d: two runs differ", seed)
		}
		forgotten += bytes.Count(text, []byte(`"forget"`))
	}
	if forgotten < 3 {
		t.Errorf("lemmas were forgotten only %d times", forgotten)
	}
}

func TestAnEndedContextStillGivesACertificate(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, clauses := range []int{200, 1300} {
		formula := threeClauses(t, 1, 300, clauses)
		var text bytes.Buffer
		if err := Write(ctx, formula, &text, Options{}); err != nil {
			t.Fatal(err)
		}
		if result := accepted(t, formula, text.Bytes(), 0); result.End != certificate.EndInterrupted || (result.Models.Sign() > 0) != (clauses == 200) {
			t.Errorf("%d clauses: %v models (%s)", clauses, result.Models, result.End)
		}
	}
}

func TestDeepFormulasTakeNearLinearSteps(t *testing.T) {
	const length = 30_000
	var chain, pairs [][]cnf.Literal
	var long []cnf.Literal
	for l := cnf.Literal(1); l < length; l++ {
		chain, long = append(chain, []cnf.Literal{-l, l + 1}), append(long, l)
		pairs = append(pairs, []cnf.Literal{2*l - 1, 2 * l})
	}
	const choices = 320
	group := [][]cnf.Literal{long[:choices]}
	for index, a := range long[:choices] {
		for _, b := range long[:index] {
			group = append(group, []cnf.Literal{-a, -b})
		}
	}
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	for name, c := range map[string]struct {
		clauses  [][]cnf.Literal
		expected *big.Int
	}{
		"one of many":   {group, big.NewInt(choices)},
		"a chain":       {chain, big.NewInt(length + 1)},
		"many parts":    {pairs, power(3, length-1)},
		"a long clause": {[][]cnf.Literal{long}, new(big.Int).Sub(power(2, length-1), big.NewInt(1))},
	} {
		formula := testkit.Formula(0, c.clauses...)
		result := accepted(t, formula, write(t, formula, Options{Steps: 2000 * length, ClosedForms: true}), 0)
		if result.End != certificate.EndComplete || result.Models.Cmp(c.expected) != 0 {
			t.Errorf("%s: %.30s models (%s)", name, result.Models.String(), result.End)
		}
	}
}

// No order of splits counts these parities, and they are no part until the guard is false.
func TestAClassCountsAPartBelowASplit(t *testing.T) {
	const variables, guard = 200, 201
	random := rand.New(rand.NewPCG(3, 4))
	var clauses [][]cnf.Literal
	for range 150 {
		chosen := random.Perm(variables)[:4]
		for signs := range 16 {
			clause := []cnf.Literal{guard}
			isOdd := false
			for place, index := range chosen {
				isNegative := signs>>place&1 == 1
				clause, isOdd = append(clause, cnf.Variable(index+1).Literal(!isNegative)), isOdd != isNegative
			}
			if isOdd {
				clauses = append(clauses, clause)
			}
		}
	}
	formula := testkit.Formula(guard, clauses...)
	result := accepted(t, formula, write(t, formula, Options{Steps: 2e8, ClosedForms: true}), 0)
	if rest := result.Models.SetBit(result.Models, variables, 0); result.End != certificate.EndComplete || rest.BitLen() != int(rest.TrailingZeroBits())+1 {
		t.Errorf("%v models (%s) have the guard false", rest, result.End)
	}
}

func TestTheGraphAndItsNNFHoldExactlyTheModels(t *testing.T) {
	for seed := range uint64(400) {
		formula, projection := recurring(seed, 9)
		graph := accepted(t, formula, write(t, formula, eager(seed, Options{Projection: projection, Need: NeedsDecisions})), math.MaxInt).Graph
		var text bytes.Buffer
		if err := WriteNNF(&text, graph); err != nil {
			t.Fatal(err)
		}
		isShown := func(l cnf.Literal) bool { return projection == nil || slices.Contains(projection, l.Variable()) }
		models := testkit.Models(formula)
		for _, assignment := range testkit.Assignments(formula.Variables()) {
			expected := slices.ContainsFunc(models, func(model []cnf.Literal) bool {
				return !slices.ContainsFunc(model, func(l cnf.Literal) bool { return isShown(l) && !slices.Contains(assignment, l) })
			})
			if ways := waysThrough(t, text.String(), assignment); ways > 1 || (ways == 1) != expected {
				t.Fatalf("seed %d: %v passes in %d ways\n%s%s", seed, assignment, ways, testkit.Text(formula), &text)
			}
		}
	}
}

// waysThrough evaluates a decision-DNNF with sums and products.
func waysThrough(t *testing.T, nnf string, assignment []cnf.Literal) int {
	holds := map[string]bool{}
	for _, l := range assignment {
		holds[big.NewInt(int64(l)).String()] = true
	}
	kinds, arcs := map[string]string{}, map[string][][]string{}
	for line := range strings.Lines(nnf) {
		fields := strings.Fields(strings.TrimSuffix(line, " 0\n"))
		if strings.Contains("oatf", fields[0]) {
			kinds[fields[1]] = fields[0]
		} else if arcs[fields[0]] = append(arcs[fields[0]], fields[1:]); kinds[fields[0]] == "" || kinds[fields[1]] == "" {
			t.Fatalf("the arc %s comes before its nodes", line)
		}
	}
	var ways func(node string) int
	ways = func(node string) int {
		total := map[string]int{"a": 1, "t": 1}[kinds[node]]
		for _, arc := range arcs[node] {
			if kinds[node] == "a" {
				total *= ways(arc[0])
			} else if !slices.ContainsFunc(arc[1:], func(l string) bool { return !holds[l] }) {
				total += ways(arc[0])
			}
		}
		return total
	}
	return ways("1")
}
