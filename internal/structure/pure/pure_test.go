package pure_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/satcert/satcert/internal/structure/pure"
	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func TestTheSequenceIsPureUsefulAndMaximal(t *testing.T) {
	for seed := range uint64(3000) {
		formula := testkit.Random(seed, 14)
		left := maps.Collect(formula.All())
		occurs := func(l cnf.Literal) bool {
			return slices.ContainsFunc(slices.Collect(maps.Values(left)), func(clause []cnf.Literal) bool { return slices.Contains(clause, l) })
		}
		sequence, kernel := pure.Eliminate(formula)
		for _, l := range sequence {
			if !occurs(l) || occurs(-l) {
				t.Fatalf("seed %d: %d in %v is not pure or removes nothing", seed, l, sequence)
			}
			maps.DeleteFunc(left, func(_ cnf.ClauseID, clause []cnf.Literal) bool { return slices.Contains(clause, l) })
		}
		if want := slices.Sorted(maps.Keys(left)); !slices.Equal(kernel, want) {
			t.Fatalf("seed %d: the kernel is %v, want %v", seed, kernel, want)
		}
		for l := cnf.Literal(1); int(l) <= formula.Variables(); l++ {
			if occurs(l) != occurs(-l) {
				t.Fatalf("seed %d: variable %d is still pure", seed, l)
			}
		}
	}
}
