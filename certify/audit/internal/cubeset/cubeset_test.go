package cubeset

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// leaves returns disjoint cubes: those of a random decision tree.
func leaves(random *rand.Rand, cube []cnf.Literal, open []int) [][]cnf.Literal {
	if len(open) == 0 || len(cube) > 5 && random.IntN(3) == 0 {
		return [][]cnf.Literal{cube}
	}
	at := random.IntN(len(open))
	l, rest := cnf.Literal(open[at]+1), slices.Delete(slices.Clone(open), at, at+1)
	return slices.Concat(leaves(random, append(slices.Clone(cube), l), rest), leaves(random, append(slices.Clone(cube), -l), rest))
}

// The lists are long enough to be divided, and have one overlap or none.
func TestTheOnlyOverlapIsFound(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 3))
	for round := range 200 {
		cubes := leaves(random, nil, random.Perm(10))
		random.Shuffle(len(cubes), func(i, j int) { cubes[i], cubes[j] = cubes[j], cubes[i] })
		var set Set
		for line, cube := range cubes {
			set.Add(cube, line)
		}
		if found, err := set.Overlap(t.Context()); found != nil || err != nil {
			t.Fatalf("round %d: disjoint cubes give %v, %v", round, found, err)
		}
		earlier := random.IntN(len(cubes))
		narrower := slices.Clone(cubes[earlier])
		for l := cnf.Literal(1); l <= 10; l++ {
			if !slices.Contains(narrower, l) && !slices.Contains(narrower, -l) && random.IntN(2) == 0 {
				narrower = append(narrower, l.Variable().Literal(random.IntN(2) == 0))
			}
		}
		set.Add(narrower, len(cubes))
		within, _ := set.Overlap(t.Context())
		across, _ := set.OverlapAcross(t.Context(), len(cubes))
		for _, found := range []*Overlap{within, across} {
			if found == nil || found.Earlier != earlier || found.Later != len(cubes) || len(found.Shared) != len(narrower) {
				t.Fatalf("round %d: %v lies in cube %d, and got %v", round, narrower, earlier, found)
			}
		}
	}
}
