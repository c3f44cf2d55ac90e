package family

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// planOf leaves out tautologies, which are no part of a formula.
func planOf(formula *cnf.Formula) plan {
	clauses := lists.Clauses(formula)
	return plan{variables: formula.Variables(), clauses: len(clauses), all: slices.Values(clauses)}
}

// padded adds the same new variables, all positive, to every clause.
func padded(original plan, count int) plan {
	return plan{variables: original.variables + count, clauses: original.clauses, all: func(yield func([]cnf.Literal) bool) {
		var longer []cnf.Literal
		for clause := range original.all {
			longer = append(longer[:0], clause...)
			for index := range count {
				longer = append(longer, cnf.Literal(original.variables+index+1))
			}
			if !yield(longer) {
				return
			}
		}
	}}
}

func paddedPigeonhole(request Request) (plan, error) {
	original, err := pigeonhole(request)
	return padded(original, original.clauses), err
}

// matchedReduction is the construction by which Savický and Kučera show that
// counting the models of a matched formula is #P-complete.
func matchedReduction(request Request) (plan, error) {
	original := planOf(request.Formula)
	m := int64(original.clauses)
	return padded(original, original.clauses), checkSize(int64(request.Formula.Size()) + m*(m+1))
}

// linearReduction is the construction by which they show that a second model of
// a linearly satisfiable formula is NP-hard to find. Three new variables are
// equal. False, they leave the input; true, they force every variable true. No
// clause has more negative literals than positive ones, so equal weights on the
// positive literals are a simple linear autarky.
func linearReduction(request Request) (plan, error) {
	for id, clause := range request.Formula.All() {
		if len(clause) > 3 {
			return plan{}, fmt.Errorf("clause %d of the input has %d literals, and this reduction is for 3-CNF", id, len(clause))
		}
	}
	n, widened := request.Formula.Variables(), padded(planOf(request.Formula), 3)
	y1, y2, y3 := n+1, n+2, n+3
	return listed(n+3, 3+widened.clauses+n, func(emit emitter) {
		emit(-y1, y2)
		emit(-y2, y3)
		emit(-y3, y1)
		for clause := range widened.all {
			if !emit(numbersOf(clause)...) {
				return
			}
		}
		for x := 1; x <= n && emit(x, -y1); x++ {
		}
	}), checkSize(9 + int64(request.Formula.Size()) + 4*int64(widened.clauses) + 3*int64(n))
}
