// Package unsatkit gives tests minimally unsatisfiable formulas of known structure,
// and brute-force answers about minimality and autarkies.
package unsatkit

import (
	"math/rand/v2"
	"slices"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/internal/testkit/brute"
	"github.com/satcert/satcert/proofs/cnf"
)

// Pigeonhole says that one more pigeon than there are holes each get a hole of their own.
func Pigeonhole(holes int) (clauses [][]cnf.Literal) {
	sits := func(pigeon, hole int) cnf.Literal { return cnf.Literal(pigeon*holes + hole + 1) }
	for pigeon := range holes + 1 {
		var somewhere []cnf.Literal
		for hole := range holes {
			somewhere = append(somewhere, sits(pigeon, hole))
			for other := range pigeon {
				clauses = append(clauses, []cnf.Literal{-sits(pigeon, hole), -sits(other, hole)})
			}
		}
		clauses = append(clauses, somewhere)
	}
	return clauses
}

// Chain is the Horn formula x1, x1 → x2, …, ¬xn, which is in MU(1).
func Chain(n cnf.Literal) [][]cnf.Literal {
	clauses := [][]cnf.Literal{{1}, {-n}}
	for x := cnf.Literal(1); x < n; x++ {
		clauses = append(clauses, []cnf.Literal{-x, x + 1})
	}
	return clauses
}

// Cycle says that n > 1 variables are equal, but neither all true nor all false. It is in MU(2).
func Cycle(n cnf.Literal) [][]cnf.Literal {
	clauses := make([][]cnf.Literal, 2)
	for x := cnf.Literal(1); x <= n; x++ {
		clauses[0], clauses[1] = append(clauses[0], x), append(clauses[1], -x)
		clauses = append(clauses, []cnf.Literal{-x, x%n + 1})
	}
	return clauses
}

// Extend undoes so many random singular resolutions, which keeps a formula minimally
// unsatisfiable and its deficiency. If saturated, it keeps a hitting formula hitting.
func Extend(random *rand.Rand, clauses [][]cnf.Literal, steps int, saturated bool) [][]cnf.Literal {
	next := cnf.Variable(testkit.Formula(0, clauses...).Variables())
	for range steps {
		next++
		pivot, at := next.Literal(random.IntN(2) == 0), random.IntN(len(clauses))
		main, side := []cnf.Literal{pivot}, []cnf.Literal{-pivot}
		for _, l := range clauses[at] {
			share := random.IntN(3)
			if saturated || share != 0 {
				main = append(main, l)
			}
			if saturated || share != 1 {
				side = append(side, l)
			}
		}
		for index, other := range clauses {
			holdsMain := !slices.ContainsFunc(main[1:], func(l cnf.Literal) bool { return !slices.Contains(other, l) })
			if index != at && holdsMain && random.IntN(len(clauses)) < 2 {
				clauses[index] = append(slices.Clone(other), -pivot)
			}
		}
		clauses[at] = side
		clauses = append(clauses, main)
	}
	random.Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	return clauses
}

// Small returns a formula that brute force can judge: a random one, or one that is
// minimally unsatisfiable but for at most two random changes.
func Small(seed uint64) *cnf.Formula {
	if seed%3 == 0 {
		return testkit.Random(seed, 7)
	}
	random := rand.New(rand.NewPCG(seed, 2))
	bases := [][][]cnf.Literal{{{}}, Cycle(2), Cycle(3), Pigeonhole(2)}
	base := bases[random.IntN(len(bases))]
	variables := testkit.Formula(0, base...).Variables()
	steps := 1 + random.IntN(7-variables)
	clauses := Extend(random, base, steps, random.IntN(4) == 0)
	for range random.IntN(3) {
		at, l := random.IntN(len(clauses)), cnf.Variable(1+random.IntN(variables+steps)).Literal(random.IntN(2) == 0)
		switch clause := slices.Clone(clauses[at]); random.IntN(3) {
		case 0:
			clauses[at] = append(clause, l)
		case 1:
			clauses[at] = clause[min(1, len(clause)):]
		default:
			clauses = append(clauses, append(clause[:len(clause)/2], l))
		}
	}
	return testkit.Formula(0, clauses...)
}

// Kernel returns the clauses that no autarky touches, by trying every partial assignment.
func Kernel(formula *cnf.Formula) (kernel []cnf.ClauseID) {
	removed := make([]bool, formula.Clauses()+1)
	brute.AnyChoice(formula.Variables(), []int{-1, 0, 1}, func(values []int) bool {
		isTrue := func(l cnf.Literal) bool { return values[l.Variable()]*int(l) > 0 }
		isFalse := func(l cnf.Literal) bool { return isTrue(-l) }
		autarky := true
		for _, clause := range formula.All() {
			autarky = autarky && (slices.ContainsFunc(clause, isTrue) || !slices.ContainsFunc(clause, isFalse))
		}
		for id, clause := range formula.All() {
			removed[id] = removed[id] || autarky && slices.ContainsFunc(clause, isTrue)
		}
		return false
	})
	for id := range formula.All() {
		if !removed[id] {
			kernel = append(kernel, id)
		}
	}
	return kernel
}
