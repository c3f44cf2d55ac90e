package matching

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// leastMostDeficient tries every set of variables with the clauses that lie within
// it. The smallest set of the greatest deficiency is the matching lean kernel.
func leastMostDeficient(formula *cnf.Formula) (kernel []cnf.ClauseID, deficiency int) {
	deficiency = -1
	for variables := range uint(1) << formula.Variables() {
		var within []cnf.ClauseID
		for id, clause := range formula.All() {
			if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return variables>>(l.Variable()-1)&1 == 0 }) {
				within = append(within, id)
			}
		}
		if found := len(within) - bits.OnesCount(variables); found > deficiency {
			kernel, deficiency = within, found
		}
	}
	return kernel, deficiency
}

func TestReduceAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(2000) {
		formula := testkit.Random(seed, 8)
		wantKernel, wantDeficiency := leastMostDeficient(formula)
		if _, deficiency := Maximum(formula).Violator(); deficiency != wantDeficiency {
			t.Fatalf("seed %d: the maximum deficiency is %d, want %d", seed, deficiency, wantDeficiency)
		}
		kernel, proof := Reduce(formula)
		if !slices.Equal(kernel, wantKernel) {
			t.Fatalf("seed %d: the kernel is %v, want %v", seed, kernel, wantKernel)
		}
		if err := proofs.Check(t.Context(), formula, &certificate.Reduction{
			Header: certificate.NewHeader(certificate.KindReduction, formula),
			System: certificate.SystemMatching, Kernel: kernel, Matching: proof,
		}); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func checkMaximum(t *testing.T, m *Matching) {
	t.Helper()
	var witness certificate.Witness = certificate.MatchedMatching{Matching: m.Pairs()}
	if violator, deficiency := m.Violator(); deficiency > 0 {
		witness = certificate.MatchedDeficiency{Violator: violator, Matching: m.Pairs(), MaximumDeficiency: deficiency}
	}
	if err := proofs.Check(t.Context(), m.formula, &certificate.Classification{
		Header:   certificate.NewHeader(certificate.KindClassification, m.formula),
		Verdicts: []certificate.Verdict{certificate.NewVerdict("matched", witness)},
	}); err != nil {
		t.Fatalf("%v\n%.2000s", err, testkit.Text(m.formula))
	}
}

// The greedy start leaves little to do, so each later stage also runs without it.
func TestEveryMixOfStagesEndsMaximum(t *testing.T) {
	for seed := range uint64(500) {
		for _, rounds := range []int{0, 1, 1000} {
			m := newMatching(testkit.Random(seed, 150))
			m.augment(rounds)
			checkMaximum(t, m)
		}
	}
}

func TestAnAugmentingPathThroughEveryClause(t *testing.T) {
	const n = 100_000
	var clauses [][]cnf.Literal
	for l := cnf.Literal(1); l < n; l++ {
		clauses = append(clauses, []cnf.Literal{l, -(l + 1)})
	}
	formula := testkit.Formula(n, append(clauses, []cnf.Literal{1})...)
	for _, rounds := range []int{0, pushRounds} {
		m := newMatching(formula)
		for id := range cnf.ClauseID(n - 1) {
			m.match(id+1, cnf.Variable(id+1))
		}
		m.augment(rounds)
		checkMaximum(t, m)
	}
}
