package testkit

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// Hitting returns a formula of at most that many variables in which every two clauses
// clash: most leaves of a random decision tree, and now and then all of them.
func Hitting(seed uint64, mostVariables int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 4))
	n, dropped := 1+random.IntN(mostVariables), random.IntN(4)
	var clauses [][]cnf.Literal
	var grow func(path []cnf.Literal, open []int)
	grow = func(path []cnf.Literal, open []int) {
		if len(open) == 0 || random.IntN(n+2) < len(path)-1 {
			if random.IntN(10) >= dropped {
				clauses = append(clauses, path)
			}
			return
		}
		at := random.IntN(len(open))
		l, rest := cnf.Literal(open[at]+1), slices.Delete(slices.Clone(open), at, at+1)
		grow(append(slices.Clip(path), l), rest)
		grow(append(slices.Clip(path), -l), rest)
	}
	grow(nil, random.Perm(n))
	random.Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	return Formula(n, clauses...)
}

// Parity returns the clauses which say that an odd number of the literals are true.
func Parity(literals ...cnf.Literal) (clauses [][]cnf.Literal) {
	if len(literals) == 1 {
		return [][]cnf.Literal{{literals[0]}}
	}
	first, rest := literals[0], slices.Clone(literals[1:])
	for _, l := range []cnf.Literal{first, -first} {
		for _, clause := range Parity(rest...) {
			clauses = append(clauses, append(clause, l))
		}
		rest[0] = -rest[0]
	}
	return clauses
}

// PlantedParities returns m constraints on three of n variables, which a hidden
// assignment satisfies. With m near n they are hard for any search by resolution.
func PlantedParities(seed uint64, n, m int) (clauses [][]cnf.Literal) {
	random := rand.New(rand.NewPCG(seed, 5))
	hidden := lists.Assignment(n, func(cnf.Variable) bool { return random.IntN(2) == 0 })
	for range m {
		three := random.Perm(n)
		clauses = append(clauses, Parity(hidden[three[0]], hidden[three[1]], hidden[three[2]])...)
	}
	return clauses
}
