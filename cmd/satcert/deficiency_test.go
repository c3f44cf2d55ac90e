package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// shortClauses returns clauses of one or two different variables, out of three.
func shortClauses(random *rand.Rand, count int) (clauses brute.Clauses) {
	for range count {
		var clause []cnf.Literal
		for _, index := range random.Perm(3)[:min(2, 1+random.IntN(8))] {
			clause = append(clause, cnf.Variable(index+1).Literal(random.IntN(2) == 0))
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

func TestTheCoresDeficienciesDecideSupMU(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(11, 2)), map[int]bool{}
	for range 40 {
		clauses := shortClauses(random, 9)
		want, got := map[int]bool{}, map[int]bool{}
		for set := range 1 << len(clauses) {
			var subset brute.Clauses
			for index, clause := range clauses {
				if set>>index&1 == 1 {
					subset = append(subset, clause)
				}
			}
			if brute.IsMinimallyUnsatisfiable(3, subset) {
				want[len(subset)-len(brute.Occurring(subset))] = true
			}
		}
		formula := testkit.Formula(3, clauses...)
		for subset, err := range certify.Cores(t.Context(), formula, certify.CoresOptions{}) {
			if err != nil {
				t.Fatal(err)
			} else if !subset.IsCorrection {
				got[deficiencyOf(formula, subset.Clauses)] = true
			}
		}
		if !maps.Equal(got, want) {
			t.Errorf("got %v, want %v, for %v", got, want, clauses)
		}
		maps.Copy(seen, want)
	}
	if !seen[1] || !seen[2] {
		t.Errorf("too few deficiencies: %v", seen)
	}
}

func TestAMinimalFalseSubsetsDeficiencyLeavesOutUniversals(t *testing.T) {
	const universal = 2
	random, withUniversal := rand.New(rand.NewPCG(11, 6)), 0
	for range 40 {
		clauses := shortClauses(random, 5)
		text := fmt.Sprintf("p cnf 3 5\ne 1 0\na %d 0\ne 3 0\n", universal)
		for _, clause := range clauses {
			text += strings.Trim(fmt.Sprint(clause), "[]") + " 0\n"
		}
		formula, err := cnf.Read(strings.NewReader(text), cnf.ReadOptions{})
		if err != nil {
			t.Fatal(err)
		}
		document, err := certify.QuantifiedCore(t.Context(), formula)
		if err != nil {
			t.Fatal(err)
		}
		core, isFalse := document.(*certificate.QuantifiedCore)
		if !isFalse {
			continue
		}
		var subset brute.Clauses
		for _, id := range core.Core {
			subset = append(subset, clauses[id-1])
		}
		want := len(subset)
		for _, variable := range brute.Occurring(subset) {
			if variable == universal {
				withUniversal++
			} else {
				want--
			}
		}
		// Theorem 11.6.1 of the Handbook says that it is positive.
		if got := deficiencyOf(formula, core.Core); got != want || got < 1 {
			t.Errorf("got %d, want %d, for %v of\n%s", got, want, core.Core, text)
		}
	}
	if withUniversal < 5 {
		t.Errorf("only %d subsets have the universal variable", withUniversal)
	}
}
