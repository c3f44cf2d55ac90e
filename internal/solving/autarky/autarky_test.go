package autarky

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/unsatkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// reduce returns a kernel that the verifier has accepted.
func reduce(t *testing.T, formula *cnf.Formula, steps int64) []cnf.ClauseID {
	t.Helper()
	kernel, proof, err := Reduce(formula, budget.New(t.Context(), steps))
	if err != nil {
		t.Fatal(err)
	}
	header := certificate.NewHeader(certificate.KindReduction, formula)
	if err := proofs.Check(t.Context(), formula, &certificate.Reduction{Header: header, System: certificate.SystemFull, Kernel: kernel, Full: proof}); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(formula))
	}
	return kernel
}

func TestKernelAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		formula := unsatkit.Small(seed)
		if got, want := reduce(t, formula, budget.Unlimited), unsatkit.Kernel(formula); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// Blocks of variables that are loosely joined give many rounds, and kernels that are
// neither empty nor everything.
func TestLooselyJoinedBlocks(t *testing.T) {
	random, partial := rand.New(rand.NewPCG(1, 1)), 0
	for range 200 {
		var clauses [][]cnf.Literal
		for block := range 10 {
			for range 20 + random.IntN(50) {
				clause := make([]cnf.Literal, 3-random.IntN(11)/10)
				for at := range clause {
					clause[at] = cnf.Variable(1 + 12*block + random.IntN(12+random.IntN(20)/19*12)).Literal(random.IntN(2) == 0)
				}
				clauses = append(clauses, clause)
			}
		}
		formula := testkit.Formula(0, clauses...)
		if kernel := reduce(t, formula, budget.Unlimited); len(kernel) > 0 && len(kernel) < len(subformula.IDs(formula))-50 {
			partial++
		}
	}
	if partial < 50 {
		t.Errorf("only %d kernels were a proper part", partial)
	}
}

func TestLongRefutationIsExact(t *testing.T) {
	clauses := unsatkit.Pigeonhole(7)
	if kernel := reduce(t, testkit.Formula(0, clauses...), budget.Unlimited); len(kernel) != len(clauses) {
		t.Errorf("the kernel has %d of %d clauses", len(kernel), len(clauses))
	}
}

func TestManyRefutationsTakeLinearSteps(t *testing.T) {
	const n = 10_000
	cascade, apart := [][]cnf.Literal{{1}, {-1}}, [][]cnf.Literal{}
	for x := cnf.Literal(1); x < n; x++ {
		cascade = append(cascade, []cnf.Literal{x, x + 1}, []cnf.Literal{x, -x - 1})
		a, b := 2*x, 2*x+1
		apart = append(apart, []cnf.Literal{a, b}, []cnf.Literal{a, -b}, []cnf.Literal{-a, b}, []cnf.Literal{-a, -b})
	}
	for _, clauses := range [][][]cnf.Literal{cascade, apart} {
		if kernel := reduce(t, testkit.Formula(0, clauses...), 2000*n); len(kernel) != len(clauses) {
			t.Errorf("the kernel has %d of %d clauses", len(kernel), len(clauses))
		}
	}
}
