package family

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
)

func matched(request Request) (plan, error) {
	n := request.Arguments[0]
	return plan{variables: n, clauses: n, all: func(yield func([]cnf.Literal) bool) {
		random, clause := newSampler(request.Seed, n), make([]cnf.Literal, 3)
		for _, own := range random.permutation(n) {
			clause[0] = cnf.Literal(own)
			random.fill(clause, 1)
			random.drawSigns(clause)
			// A greedy matcher must not find the clause's own variable by its place.
			random.shuffle(clause)
			if !yield(clause) {
				return
			}
		}
	}}, nil
}

func uniform(request Request) (plan, error) {
	n, m, k := request.Arguments[0], request.Arguments[1], request.Arguments[2]
	if k > n {
		return plan{}, fmt.Errorf("a clause cannot have k = %d distinct variables out of n = %d", k, n)
	}
	return plan{variables: n, clauses: m, all: func(yield func([]cnf.Literal) bool) {
		random, clause := newSampler(request.Seed, n), make([]cnf.Literal, k)
		for range m {
			random.fill(clause, 0)
			random.drawSigns(clause)
			if !yield(clause) {
				return
			}
		}
	}}, checkSize(int64(m) * int64(k+1))
}

func horn(request Request) (plan, error) {
	n, m := request.Arguments[0], request.Arguments[1]
	return plan{variables: n, clauses: m, all: func(yield func([]cnf.Literal) bool) {
		random, clause := newSampler(request.Seed, n), make([]cnf.Literal, 3)
		for range m {
			random.fill(clause, 0)
			clause[1], clause[2] = -clause[1], -clause[2]
			if !yield(clause) {
				return
			}
		}
	}}, nil
}

// renamedHorn flips variables in the formula that horn makes from the same seed.
func renamedHorn(request Request) (plan, error) {
	original, err := horn(request)
	return plan{variables: original.variables, clauses: original.clauses, all: func(yield func([]cnf.Literal) bool) {
		random, signs := newSource(request.Seed, renamingStream), make([]int8, original.variables+1)
		for variable := range signs {
			signs[variable] = int8(random.sign())
		}
		for clause := range original.all {
			for index, l := range clause {
				clause[index] *= cnf.Literal(signs[l.Variable()])
			}
			if !yield(clause) {
				return
			}
		}
	}}, err
}

// hornLadder shuffles x(i+1) → x(i) and x(i-1) ∧ x(i) → x(i+1) for i from 1 to
// n-1, where x(0) is left out.
func hornLadder(request Request) (plan, error) {
	n := request.Arguments[0]
	return plan{variables: n, clauses: 2 * (n - 1), all: func(yield func([]cnf.Literal) bool) {
		random := newSource(request.Seed, clauseStream)
		names := random.permutation(n)
		x := func(i int32) cnf.Literal { return cnf.Literal(names[i-1]) }
		var clause []cnf.Literal
		for _, number := range random.permutation(2 * (n - 1)) {
			switch i := (number + 1) / 2; {
			case number%2 == 0:
				clause = append(clause[:0], -x(i+1), x(i))
			case i == 1:
				clause = append(clause[:0], -x(i), x(i+1))
			default:
				clause = append(clause[:0], -x(i-1), -x(i), x(i+1))
			}
			random.shuffle(clause)
			if !yield(clause) {
				return
			}
		}
	}}, nil
}

// parity writes, for each three variables, the clauses that forbid the parity that the
// hidden assignment does not give them.
func parity(request Request) (plan, error) {
	n, m := request.Arguments[0], request.Arguments[1]
	return plan{variables: n, clauses: 4 * m, all: func(yield func([]cnf.Literal) bool) {
		planting, hidden := newSource(request.Seed, renamingStream), make([]cnf.Literal, n+1)
		for variable := range hidden {
			hidden[variable] = cnf.Literal(variable) * cnf.Literal(planting.sign())
		}
		random, variables, clause := newSampler(request.Seed, n), make([]cnf.Literal, 3), make([]cnf.Literal, 3)
		for range m {
			random.fill(variables, 0)
			// A clause forbids the assignment that differs from the hidden one just where it agrees with it.
			for _, signs := range [][3]cnf.Literal{{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}} {
				for index, variable := range variables {
					clause[index] = signs[index] * hidden[variable]
				}
				if !yield(clause) {
					return
				}
			}
		}
	}}, nil
}
