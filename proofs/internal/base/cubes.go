package base

import (
	"errors"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// CutWhole checks that the cubes are the paths from the root of one decision tree to
// its leaves, so that each assignment agrees with exactly one.
//
// Once they are sorted, it is enough that each parts from the next at a literal and its
// negation. A leaf at depth d has 2 to the −d of the tree, and a whole tree adds up to 1.
func CutWhole(cubes [][]cnf.Literal) error {
	cubes = slices.SortedFunc(slices.Values(cubes), slices.Compare)
	deepest := 0
	for index, cube := range cubes {
		if index > 0 && !partWays(cubes[index-1], cube) {
			return errors.New("two cubes do not begin alike and then differ in a literal's sign, so they may share a model")
		}
		deepest = max(deepest, len(cube))
	}
	shares := PowerSum{}
	for _, cube := range cubes {
		shares[deepest-len(cube)]++
	}
	if shares.Total().BitLen() <= deepest {
		return errors.New("the cubes leave some assignments out")
	}
	return nil
}

func partWays(a, b []cnf.Literal) bool {
	for index := range min(len(a), len(b)) {
		if a[index] != b[index] {
			return a[index] == -b[index]
		}
	}
	return false
}
