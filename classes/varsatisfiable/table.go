package varsatisfiable

import (
	"math/rand/v2"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// mostTabulated is the most variables for which every assignment is kept in a table.
	mostTabulated = 12
	sweeps        = 200
)

// A table follows which assignments, each a bit a variable, the clauses rule out.
type table struct {
	ruledOut []int32 // by how many clauses
	weights  []int   // they grow for the assignments that stay models
	models   int
}

// signsByTable gives one clause after another the signs that rule out the heaviest
// models. It returns nil if some are left after every sweep.
func signsByTable(formula *cnf.Formula, random *rand.Rand, work *budget.Budget) (signing, error) {
	size, signed := 1<<formula.Variables(), ownSigns(formula)
	t := &table{ruledOut: make([]int32, size), weights: make([]int, size), models: size}
	gains := make([]int, size)
	for sweep := range sweeps {
		for assignment, count := range t.ruledOut {
			if count == 0 {
				t.weights[assignment]++
			}
		}
		for _, index := range random.Perm(len(signed)) {
			if err := work.Spend(int64(16 + 3*size)); err != nil {
				return nil, err
			}
			if sweep > 0 {
				t.count(signed[index], -1)
			}
			t.aim(signed[index], gains, random)
			t.count(signed[index], 1)
			if t.models == 0 {
				return signed, nil
			}
		}
	}
	return nil, nil
}

// cube returns the clause's variables, and those that are true where it is false.
func cube(clause []cnf.Literal) (variables, values int) {
	for _, l := range clause {
		variables |= 1 << (l.Variable() - 1)
		if l < 0 {
			values |= 1 << (l.Variable() - 1)
		}
	}
	return variables, values
}

func (t *table) count(clause []cnf.Literal, change int32) {
	variables, values := cube(clause)
	others := (len(t.ruledOut) - 1) &^ variables
	for rest := others; ; rest = (rest - 1) & others {
		count := &t.ruledOut[values|rest]
		if *count == 0 {
			t.models--
		}
		*count += change
		if *count == 0 {
			t.models++
		}
		if rest == 0 {
			return
		}
	}
}

// aim changes the signs of a clause that is not counted, and breaks ties at random.
func (t *table) aim(clause []cnf.Literal, gains []int, random *rand.Rand) {
	variables, _ := cube(clause)
	clear(gains)
	for assignment, count := range t.ruledOut {
		if count == 0 {
			gains[assignment&variables] += t.weights[assignment]
		}
	}
	best, offset := 0, random.IntN(len(gains))
	for index := range gains {
		if values := index ^ offset; gains[values] > gains[best] {
			best = values
		}
	}
	for at, l := range clause {
		clause[at] = l.Variable().Literal(best>>(l.Variable()-1)&1 == 0)
	}
}
