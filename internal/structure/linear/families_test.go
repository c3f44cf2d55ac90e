package linear

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

func randomClause(random *rand.Rand, variables, width int) (literals clause) {
	for len(literals) < width {
		l := cnf.Variable(1 + random.IntN(variables)).Literal(random.IntN(2) == 0)
		if !slices.Contains(literals, l) && !slices.Contains(literals, -l) {
			literals = append(literals, l)
		}
	}
	return literals
}

func uniform(seed uint64, variables, count int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 2))
	var clauses []clause
	for range count {
		clauses = append(clauses, randomClause(random, variables, 3))
	}
	return testkit.Formula(variables, clauses...)
}

// degenerate mixes widths, and adds the opposites of some clauses. Such a pair is
// an equation, which puts every autarky on the boundary of the cone.
func degenerate(random *rand.Rand, variables int) *cnf.Formula {
	var clauses []clause
	opposites, count := random.IntN(5), variables+random.IntN(variables)
	for len(clauses) < count {
		literals := randomClause(random, variables, []int{1, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 5}[random.IntN(12)])
		clauses = append(clauses, literals)
		if len(literals) > 1 && random.IntN(4) < opposites {
			opposite := slices.Clone(literals)
			for index := range opposite {
				opposite[index] *= -1
			}
			clauses = append(clauses, opposite)
		}
	}
	return testkit.Formula(variables, clauses...)
}

// fibonacci forces weights to grow exponentially: x1, x2 ≥ 0 and each later one is
// at least the sum of the two before it. The last clause bounds the last weight.
func fibonacci(length cnf.Literal, last clause) *cnf.Formula {
	clauses := []clause{{1}, {2}, last}
	for l := cnf.Literal(3); l <= length; l++ {
		clauses = append(clauses, clause{l, 1 - l, 2 - l})
	}
	return testkit.Formula(0, clauses...)
}
