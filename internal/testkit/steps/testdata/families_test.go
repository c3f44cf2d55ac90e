package counted

import (
	"math/rand/v2"

	"github.com/satcert/satcert/internal/testkit"
	"github.com/satcert/satcert/proofs/cnf"
)

type clause = []cnf.Literal

func run(from, to cnf.Literal) (literals clause) {
	for l := from; l <= to; l++ {
		literals = append(literals, l)
	}
	return literals
}

func chain(n cnf.Literal, more ...clause) (clauses []clause) {
	for l := cnf.Literal(1); l < n; l++ {
		clauses = append(clauses, clause{-l, l + 1})
	}
	return append(clauses, more...)
}

// sparse gives each clause a positive variable of its own, and two negative ones.
func sparse(n cnf.Literal) (clauses []clause) {
	random := rand.New(rand.NewPCG(1, 1))
	negative := func() cnf.Literal { return cnf.Literal(-1 - random.IntN(int(n))) }
	for l := cnf.Literal(1); l <= n; l++ {
		clauses = append(clauses, clause{l, negative(), negative()})
	}
	return clauses
}

// ladder makes each variable follow from the two before it.
func ladder(n cnf.Literal, more ...clause) (clauses []clause) {
	for l := n; l > 2; l-- {
		clauses = append(clauses, clause{2 - l, 1 - l, l})
	}
	return append(clauses, more...)
}

func equalPairs(n cnf.Literal) (clauses []clause) {
	for l := cnf.Literal(1); l < n; l += 2 {
		clauses = append(clauses, clause{-l, l + 1}, clause{l, -l - 1})
	}
	return clauses
}

// parities makes each even variable the sum of its neighbours and the even one before it.
func parities(n cnf.Literal) (clauses []clause) {
	for l := cnf.Literal(4); l < n; l += 2 {
		clauses = append(clauses, testkit.Parity(l-2, l-1, l, l+1)...)
	}
	return clauses
}

// truthTable is a hitting formula that needs the last variable true, and shows it only
// in clauses that list every value of the first few.
func truthTable(n cnf.Literal) []clause {
	clauses := []clause{{n}}
	for l := cnf.Literal(1); l <= 8; l++ {
		var longer []clause
		for _, literals := range clauses {
			longer = append(longer, append(clause{l}, literals...), append(clause{-l}, literals...))
		}
		clauses = longer
	}
	return append(clauses, run(-n, -1))
}

// families returns formulas of about n variables, each also with its signs turned.
// A class with a delay needs a member here that has many models.
func families(n cnf.Literal) map[string]*cnf.Formula {
	formulas := map[string]*cnf.Formula{}
	for name, clauses := range map[string][]clause{
		"long clause":      {run(1, n)},
		"opposite clauses": {run(1, n), run(-n, -1)},
		"chain":            chain(n),
		"cycle":            chain(n, clause{-n, 1}),
		"conflict":         chain(n, clause{1}, run(-n, -1)),
		"contradiction":    chain(n, clause{-n, 1}, clause{1, 2}, clause{-n, -n / 2}),
		"forced ladder":    ladder(n, clause{1}, clause{2}),
		"ladder":           ladder(n),
		"sparse":           sparse(n),
		"parities":         parities(n),
		"truth table":      truthTable(n),
		"equal pairs":      equalPairs(n),
	} {
		var turned []clause
		for _, literals := range clauses {
			negations := make(clause, len(literals))
			for index, l := range literals {
				negations[index] = -l
			}
			turned = append(turned, negations)
		}
		formulas[name], formulas["turned "+name] = testkit.Formula(0, clauses...), testkit.Formula(0, turned...)
	}
	return formulas
}
