package linear

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"reflect"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/effort"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

type clause = []cnf.Literal

func defaultBudget() *budget.Budget { return budget.New(context.Background(), 2_000_000_000) }

func mustVerify(t *testing.T, formula *cnf.Formula, document certificate.Document, err error) {
	t.Helper()
	if err == nil {
		err = proofs.Check(t.Context(), formula, document)
	}
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
}

func mustVerifyLinear(t *testing.T, formula *cnf.Formula, kernel []cnf.ClauseID, proof *certificate.LinearReduction, err error) {
	t.Helper()
	mustVerify(t, formula, &certificate.Reduction{
		Header: certificate.NewHeader(certificate.KindReduction, formula),
		System: certificate.SystemLinear, Kernel: kernel, Linear: proof,
	}, err)
}

// linearKernel returns the verified kernel, and checks that Decide agrees with it.
func linearKernel(t *testing.T, prime int32, formula *cnf.Formula) []cnf.ClauseID {
	t.Helper()
	kernel, proof, err := reduceFrom(prime, formula, defaultBudget())
	mustVerifyLinear(t, formula, kernel, proof, err)

	autarkies, core, err := Decide(formula, defaultBudget())
	var witness certificate.Witness = certificate.LinearlySatisfiableAutarkies{Autarkies: autarkies}
	if core != nil {
		witness = certificate.LinearlySatisfiableLeanCore{Core: core.Clauses, Multipliers: core.Multipliers, Rank: core.Rank}
	}
	mustVerify(t, formula, &certificate.Classification{
		Header:   certificate.NewHeader(certificate.KindClassification, formula),
		Verdicts: []certificate.Verdict{certificate.NewVerdict("linearly-satisfiable", witness)},
	}, err)
	if (core == nil) != (len(kernel) == 0) {
		t.Fatalf("core %v, but kernel %v", core, kernel)
	}
	return kernel
}

func balancedKernel(t *testing.T, prime int32, formula *cnf.Formula) []cnf.ClauseID {
	t.Helper()
	kernel, proof, err := reduceBalancedFrom(prime, formula, defaultBudget())
	mustVerify(t, formula, &certificate.Reduction{
		Header: certificate.NewHeader(certificate.KindReduction, formula),
		System: certificate.SystemBalancedLinear, Kernel: kernel, BalancedLinear: proof,
	}, err)
	return kernel
}

func wantKernel(t *testing.T, formula *cnf.Formula, got, want []cnf.ClauseID) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("kernel %v, want %v\n%.2000s", got, want, testkit.Text(formula))
	}
}

func TestSmallKernelsMatchProjection(t *testing.T) {
	for seed := range uint64(1500) {
		formula := testkit.Random(seed, oracleVariables)
		if seed%2 == 0 {
			formula = degenerate(rand.New(rand.NewPCG(seed, 3)), oracleVariables)
		}
		wantKernel(t, formula, linearKernel(t, firstPrime, formula), oracleKernel(formula, byProjection(false)))
		wantKernel(t, formula, balancedKernel(t, firstPrime, formula), oracleKernel(formula, byProjection(true)))
	}
}

func TestMidSizedKernelsMatchGLPK(t *testing.T) {
	if _, err := exec.LookPath("glpsol"); err != nil {
		t.Skip("glpsol is not installed")
	}
	for seed := range effort.Of[uint64](9, 24) {
		random := rand.New(rand.NewPCG(seed, 4))
		formula := degenerate(random, 50)
		if seed%3 == 0 {
			formula = uniform(seed, 50, 85+int(seed))
		}
		wantKernel(t, formula, linearKernel(t, firstPrime, formula), oracleKernel(formula, byGLPK(t, random, ">=")))
		wantKernel(t, formula, balancedKernel(t, firstPrime, formula), oracleKernel(formula, byGLPK(t, random, "=")))
	}
}

func TestKnownKernels(t *testing.T) {
	for name, test := range map[string]struct {
		clauses          []clause
		linear, balanced []cnf.ClauseID
	}{
		"no clause":            {},
		"tautology":            {clauses: []clause{{1, -1}}},
		"empty clauses":        {[]clause{{}, {1, 2}, {}}, []cnf.ClauseID{1, 3}, []cnf.ClauseID{1, 3}},
		"repeated unit":        {[]clause{{1}, {1}}, nil, []cnf.ClauseID{1, 2}},
		"opposed units":        {[]clause{{1}, {-1}, {1}, {1, 2}}, []cnf.ClauseID{1, 2, 3}, []cnf.ClauseID{1, 2, 3, 4}},
		"rank-deficient":       {clauses: []clause{{1, -2}, {2, -3}, {3, -1}}},
		"only on the boundary": {[]clause{{1, -2}, {-1, 2}, {1, 2, -3}, {3, -1}}, nil, []cnf.ClauseID{1, 2, 3, 4}},
		"satisfiable but lean": {[]clause{{1}, {2}, {3, -1, -2}, {1, -3}, {2, -3}}, []cnf.ClauseID{1, 2, 3, 4, 5}, []cnf.ClauseID{1, 2, 3, 4, 5}},
		"Handbook 11.11.6":     {[]clause{{1, -2, -3}, {-1, 2, -3}, {-1, -2, 3}}, nil, []cnf.ClauseID{1, 2, 3}},
	} {
		t.Run(name, func(t *testing.T) {
			formula := testkit.Formula(4, test.clauses...)
			wantKernel(t, formula, linearKernel(t, firstPrime, formula), test.linear)
			wantKernel(t, formula, balancedKernel(t, firstPrime, formula), test.balanced)
		})
	}
}

func TestComponentsAreIndependent(t *testing.T) {
	var clauses []clause
	var want []cnf.ClauseID
	for seed := range uint64(300) {
		part := degenerate(rand.New(rand.NewPCG(seed, 5)), 12)
		for _, id := range linearKernel(t, firstPrime, part) {
			want = append(want, id+cnf.ClauseID(len(clauses)))
		}
		for _, literals := range part.All() {
			var shifted clause
			for _, l := range literals {
				shifted = append(shifted, (l.Variable() + cnf.Variable(12*seed)).Literal(l > 0))
			}
			clauses = append(clauses, shifted)
		}
	}
	formula := testkit.Formula(0, clauses...)
	wantKernel(t, formula, linearKernel(t, firstPrime, formula), want)
}

// Dense formulas have many small layers, whose multipliers must be combined.
func TestLayersCombine(t *testing.T) {
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 8))
		var clauses []clause
		for range 250 {
			clauses = append(clauses, randomClause(random, 40, 2+random.IntN(2)))
		}
		if kernel := linearKernel(t, firstPrime, testkit.Formula(0, clauses...)); len(kernel) == 0 {
			t.Errorf("seed %d: no clause is left", seed)
		}
	}
}

func TestLongestNumberIsOneThatTheVerifierReads(t *testing.T) {
	limit := new(big.Int).Lsh(big.NewInt(1), mostBits)
	if _, err := magnitude(limit); !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("got %v", err)
	}
	longest, err := magnitude(limit.Sub(limit, big.NewInt(1)))
	formula := testkit.Formula(1, clause{1})
	proof := &certificate.LinearReduction{Autarkies: []certificate.LinearAutarky{{{Literal: 1, Weight: longest}}}, Rank: certificate.Rank{Prime: 2}}
	mustVerifyLinear(t, formula, nil, proof, err)
}

// Tiny primes are often unlucky, and make the lifting take many digits.
func TestKernelDoesNotDependOnThePrime(t *testing.T) {
	for seed := range uint64(200) {
		formula := degenerate(rand.New(rand.NewPCG(seed, 6)), 30)
		wantKernel(t, formula, linearKernel(t, 2, formula), linearKernel(t, firstPrime, formula))
		wantKernel(t, formula, balancedKernel(t, 2, formula), balancedKernel(t, firstPrime, formula))
	}
}

// Floating point settles nearly everything, so the last resort is run by itself.
func TestSimplexAloneReachesTheKernel(t *testing.T) {
	for seed := range uint64(300) {
		formula := degenerate(rand.New(rand.NewPCG(seed, 7)), 5+int(seed%20))
		r := newReducer(formula, firstPrime, defaultBudget())
		err := forEach(sparse.Of(formula).Components(nil, nil), func(m *sparse.Matrix) ([]*sparse.Matrix, error) {
			found, err := r.runSimplex(m)
			if found.weights == nil {
				return nil, err
			}
			return m.Components(touchedRows(m, found.weights), nil), r.addAutarky(m, found.weights)
		})
		if err != nil {
			t.Fatal(err)
		}
		proof, err := r.linearProof()
		mustVerifyLinear(t, formula, r.kernel(), proof, err)
	}
}

func TestNumbersBeyondFloatingPoint(t *testing.T) {
	for _, n := range []cnf.Literal{20, 40, 60, 150} {
		if kernel := linearKernel(t, firstPrime, fibonacci(n, clause{-n, n - 1, n - 2, n - 3})); len(kernel) != 0 {
			t.Errorf("length %d: %d clauses are left, want none", n, len(kernel))
		}
		if kernel := linearKernel(t, firstPrime, fibonacci(n, clause{-n})); len(kernel) != int(n)+1 {
			t.Errorf("length %d: %d clauses are left, want all", n, len(kernel))
		}
	}
}

func TestThresholdIsWithinTheDefaultBudget(t *testing.T) {
	for count := 1600; count <= 2300; count += 100 {
		kernel := linearKernel(t, firstPrime, uniform(1, 1000, count))
		if count <= 1700 && len(kernel) > 0 || count >= 2000 && len(kernel) == 0 {
			t.Errorf("%d clauses: %d are left", count, len(kernel))
		}
	}
}

func TestSmallCoreInALargeFormula(t *testing.T) {
	clauses := []clause{{7, 8}, {7, -8}, {-7, 8}, {-7, -8}}
	for _, literals := range uniform(1, 20_000, 60_000).All() {
		clauses = append(clauses, literals)
	}
	_, core, err := Decide(testkit.Formula(0, clauses...), defaultBudget())
	if err != nil || core == nil || !slices.Equal(core.Clauses, []cnf.ClauseID{1, 2, 3, 4}) {
		t.Fatalf("got %v and %v, want the first four clauses", core, err)
	}
}

func TestBudgetEndsInAnErrorOrAProof(t *testing.T) {
	formula := uniform(2, 100, 230)
	want := linearKernel(t, firstPrime, formula)
	exhausted := 0
	for steps := int64(0); steps < 50_000_000; steps += steps/4 + 1000 {
		kernel, proof, err := Reduce(formula, budget.New(t.Context(), steps))
		if errors.Is(err, budget.ErrExhausted) {
			exhausted++
			continue
		}
		mustVerifyLinear(t, formula, kernel, proof, err)
		wantKernel(t, formula, kernel, want)
	}
	if _, _, err := ReduceBalanced(formula, budget.New(t.Context(), 100)); exhausted == 0 || !errors.Is(err, budget.ErrExhausted) {
		t.Errorf("%d linear runs were exhausted, and the balanced one gave %v", exhausted, err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Reduce(uniform(2, 100, 230), budget.New(ctx, budget.Unlimited)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestSameProofEachTime(t *testing.T) {
	formula := uniform(3, 300, 650)
	_, first, err := Reduce(formula, defaultBudget())
	if _, second, _ := Reduce(formula, defaultBudget()); err != nil || !reflect.DeepEqual(first, second) {
		t.Errorf("the proofs differ, or there is an error: %v", err)
	}
}
