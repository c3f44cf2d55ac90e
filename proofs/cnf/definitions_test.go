package cnf

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// allowsOneValue is brute force, for a helper that is the largest variable.
func allowsOneValue(helper Literal, gate [][]Literal) bool {
	holds := func(row int) bool {
		isTrue := func(l Literal) bool { return (row>>(max(l, -l)-1)&1 == 1) == (l > 0) }
		return !slices.ContainsFunc(gate, func(clause []Literal) bool { return !slices.ContainsFunc(clause, isTrue) })
	}
	half := 1 << (helper - 1)
	for row := range half {
		if holds(row) == holds(row+half) {
			return false
		}
	}
	return true
}

// spoiltConjunction returns the clauses of a conjunction after up to two edits.
func spoiltConjunction(random *rand.Rand, helper Literal) (gate [][]Literal) {
	long := []Literal{helper}
	for input := Literal(1); input < helper; input++ {
		l := input * Literal(1-2*random.Int32N(2))
		gate, long = append(gate, []Literal{-helper, l}), append(long, -l)
	}
	gate = append(gate, long)
	for range random.IntN(3) {
		index := random.IntN(len(gate))
		clause := slices.Clone(gate[index])
		place := random.IntN(len(clause))
		switch edit := random.IntN(4); {
		case edit == 0 && len(gate) > 1:
			gate = slices.Delete(gate, index, index+1)
		case edit == 1 && place > 0:
			gate[index] = slices.Delete(clause, place, place+1)
		case edit == 2:
			clause[place] = -clause[place]
			gate[index] = clause
		default:
			clause[place] = -clause[place]
			gate = append(gate, clause)
		}
	}
	return gate
}

func TestWhatPassesForAGateDefinesItsHelper(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	passed := map[bool]int{}
	for range 20_000 {
		helper := Literal(1 + random.Int32N(6))
		gate := spoiltConjunction(random, helper)
		isDefined := allowsOneValue(helper, gate)
		isWide, isSmall := isConjunction(helper, gate), isSmallGate(helper, gate)
		if (isWide || isSmall) && !isDefined || helper <= 4 && isSmall != isDefined {
			t.Fatalf("%v: a conjunction %t, a small gate %t, defined %t", gate, isWide, isSmall, isDefined)
		}
		passed[isWide]++
	}
	if passed[true] < 1000 || passed[false] < 1000 {
		t.Errorf("the cases are one-sided: %v", passed)
	}
}
