// Package testkit gives tests small random formulas and brute-force answers.
package testkit

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// Formula returns the formula with these clauses over at least that many variables.
func Formula(variables int, clauses ...[]cnf.Literal) *cnf.Formula {
	formula, err := cnf.New(variables, clauses)
	if err != nil {
		panic(err)
	}
	return formula
}

// Random returns a formula of at most that many variables. Seeds vary its density,
// its clauses' widths and its style (plain, Horn, dual Horn, renamed Horn, binary,
// matched), and now and then give an empty clause, a tautology or a repeat.
func Random(seed uint64, mostVariables int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 1))
	n := 1 + random.IntN(mostVariables)
	style, widest, narrowest := random.IntN(8), 2+random.IntN(3), 1+random.IntN(2)
	count, flips := random.IntN(1+n*(1+random.IntN(4))), random.Uint64()
	if style == 4 {
		widest = 2
	}
	if style == 5 {
		count = n - random.IntN(2)
	}
	var clauses [][]cnf.Literal
	for index := range count {
		variables := random.Perm(n)[:min(n, narrowest+random.IntN(widest-narrowest+1))]
		if style == 5 && !slices.Contains(variables, index) {
			variables[0] = index
		}
		clause := make([]cnf.Literal, len(variables))
		for place, variable := range variables {
			positive := random.IntN(2) == 0
			if style >= 1 && style <= 3 {
				positive = place == 0 && random.IntN(5) > 0
				positive = positive != (style == 2 || style == 3 && flips>>(variable%64)&1 == 1)
			}
			clause[place] = cnf.Variable(variable + 1).Literal(positive)
		}
		switch random.IntN(200) {
		case 0:
			clause = nil
		case 1, 2:
			clause = append(clause, -clause[0])
		case 3, 4:
			clause = append(clause, clause[0])
		case 5, 6:
			clauses = append(clauses, clause)
		}
		clauses = append(clauses, clause)
	}
	return Formula(n, clauses...)
}

// Parities returns a system of parity constraints over at most that many variables,
// as shuffled clauses. One seed in three then loses a clause.
func Parities(seed uint64, mostVariables int) *cnf.Formula {
	random := rand.New(rand.NewPCG(seed, 3))
	n := 1 + random.IntN(mostVariables)
	var clauses [][]cnf.Literal
	for range 1 + random.IntN(n+1) {
		variables, parity := random.Perm(n)[:1+random.IntN(min(n, 3))], random.IntN(2)
		for signs := range uint(1) << len(variables) {
			var clause []cnf.Literal
			for place, variable := range variables {
				clause = append(clause, cnf.Variable(variable+1).Literal(signs>>place&1 == 0))
			}
			if bits.OnesCount(signs)%2 == parity {
				clauses = append(clauses, clause)
			}
		}
	}
	random.Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	return Formula(n, clauses[random.IntN(3)/2:]...)
}

// Assignments returns all assignments to the variables 1..n.
func Assignments(n int) [][]cnf.Literal {
	all := make([][]cnf.Literal, 1<<n)
	for bits := range all {
		all[bits] = lists.Assignment(n, func(v cnf.Variable) bool { return bits>>(v-1)&1 == 1 })
	}
	return all
}

// Satisfies reports whether an assignment to 1..n, in order, is a model.
func Satisfies(formula *cnf.Formula, assignment []cnf.Literal) bool {
	for _, clause := range formula.All() {
		if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return assignment[l.Variable()-1] == l }) {
			return false
		}
	}
	return true
}

// Models returns every model, by trying every assignment.
func Models(formula *cnf.Formula) [][]cnf.Literal {
	return slices.DeleteFunc(Assignments(formula.Variables()), func(assignment []cnf.Literal) bool {
		return !Satisfies(formula, assignment)
	})
}

// Text returns the formula as DIMACS, for peers and for messages. A tautology
// keeps its place, so clause IDs stay the same.
func Text(formula *cnf.Formula) string {
	clauses := slices.Repeat([][]cnf.Literal{{1, -1}}, formula.Clauses())
	for id, clause := range formula.All() {
		clauses[id-1] = clause
	}
	return textOf(formula.Variables(), clauses)
}

func textOf(variables int, clauses [][]cnf.Literal) string {
	var text strings.Builder
	_ = dimacs.Write(&text, variables, clauses) // a builder cannot fail
	return text.String()
}

// ThreeClauses returns 3-clauses over n variables, as DIMACS. With a bias, that share
// of the literals after the first are negative, which makes the formula nearly Horn.
func ThreeClauses(random *rand.Rand, n, count int, bias float64) string {
	clauses := make([][]cnf.Literal, count)
	for index := range clauses {
		for place, variable := range random.Perm(n)[:3] {
			isPositive := random.IntN(2) == 0 && (place == 0 || random.Float64() >= bias)
			clauses[index] = append(clauses[index], cnf.Variable(variable+1).Literal(isPositive))
		}
	}
	return textOf(n, clauses)
}
