package family

import (
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// The constructions here are from Kleine Büning and Kullmann, Minimal Unsatisfiability
// and Autarkies (Handbook of Satisfiability, 2009).

// deficiencyTwo is the form of section 11.2.2: all variables are equal, some is true,
// and some is false.
func deficiencyTwo(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(n, n+2, func(emit emitter) {
		emit(progression(1, 1, n)...)
		emit.chain(n)
		emit(-n, 1)
		emit(progression(-1, -1, n)...)
	}), nil
}

// binaryCycle is the form of section 11.4.1: each variable equals the next, and the last
// differs from the first.
func binaryCycle(request Request) (plan, error) {
	n := request.Arguments[0]
	return listed(n, 2*n, func(emit emitter) {
		for v := 1; v < n && emit.equivalence(v, v+1); v++ {
		}
		emit.equivalence(n, -1)
	}), nil
}

// pairToMU is H(F,G) of section 11.1: each clause of H₁(F) joined with each of H₂(G), whose
// variables are numbered on. Such a product is minimally unsatisfiable exactly if both are.
func pairToMU(request Request) (plan, error) {
	first, err := selecting(request.Formula, false)
	if err != nil {
		return plan{}, err
	}
	second, err := selecting(request.Second, true)
	if err != nil {
		return plan{}, err
	}
	variables := first.variables + second.variables
	if err := checkBound(first.clauses, second.clauses, variables+1); err != nil {
		return plan{}, err
	}
	return listed(variables, first.clauses*second.clauses, func(emit emitter) {
		for left := range first.all {
			start := numbersOf(left)
			for right := range second.all {
				end := lists.Map(right, func(l cnf.Literal) int { return int((l.Variable() + cnf.Variable(first.variables)).Literal(l > 0)) })
				if !emit(append(start, end...)...) {
					return
				}
			}
		}
	}), nil
}

// unsatisfiableToMU is H₁ of section 11.1, and satisfiableToMU is H₂.
func unsatisfiableToMU(request Request) (plan, error) { return selecting(request.Formula, false) }
func satisfiableToMU(request Request) (plan, error)   { return selecting(request.Formula, true) }

// selecting gives each clause a selector. At most one is true, and then its clause must
// be both true and false. With none true, the input is left, unless one is required.
func selecting(formula *cnf.Formula, isOneRequired bool) (plan, error) {
	n, m := formula.Variables(), planOf(formula).clauses
	pairs := int64(m) * int64(m-1) / 2
	if err := checkSize(int64(formula.Size()+m+1)*int64(m+2) + 3*pairs); err != nil {
		return plan{}, err
	}
	clauses := m + formula.Size() + int(pairs)
	if isOneRequired {
		clauses++
	}
	selectorsBut := func(own int) []int {
		return slices.DeleteFunc(progression(n+1, 1, m), func(selector int) bool { return selector == own })
	}
	return listed(n+m, clauses, func(emit emitter) {
		own := n
		for _, clause := range formula.All() {
			own++
			others, whole := selectorsBut(own), selectorsBut(own)
			for _, l := range clause {
				emit(append(others, -own, -int(l))...)
				whole = append(whole, int(l))
			}
			for earlier := n + 1; earlier < own; earlier++ {
				emit(-earlier, -own)
			}
			if !emit(whole...) {
				return
			}
		}
		if isOneRequired {
			emit(selectorsBut(0)...)
		}
	}), nil
}
