package family

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/proofs/cnf"
)

// autarkies is A(F) of the Handbook, 11.10.4. Of n variables, v says that v is true, n + v
// that it is false, and 2n + v that it is unassigned.
func autarkies(request Request) (plan, error) {
	formula, n := request.Formula, request.Formula.Variables()
	makesTrue := func(l cnf.Literal) int {
		if l < 0 {
			return n + int(-l)
		}
		return int(l)
	}
	size := 13 * int64(n)
	for _, clause := range formula.All() {
		size += int64(len(clause)) * int64(len(clause)+1)
	}
	return listed(3*n, 4*n+formula.Size(), func(emit emitter) {
		for v := 1; v <= n; v++ {
			emit(v, n+v, 2*n+v)
			emit(-v, -(n + v))
			emit(-v, -(2*n + v))
			if !emit(-(n + v), -(2*n + v)) {
				return
			}
		}
		var literals []int
		for _, clause := range formula.All() {
			for _, falsified := range clause {
				literals = append(literals[:0], -makesTrue(-falsified))
				for _, l := range clause {
					if l != falsified {
						literals = append(literals, makesTrue(l))
					}
				}
				if !emit(literals...) {
					return
				}
			}
		}
	}), checkSize(size)
}

// nontrivialAutarkies assigns some variable, and only such as occur. It shows only the variables
// that assign one, so one model is inside another exactly if its autarky is (section 11.9.3).
func nontrivialAutarkies(request Request) (plan, error) {
	all, err := autarkies(request)
	if err != nil {
		return plan{}, err
	}
	n, used := request.Formula.Variables(), minimality.Occurring(request.Formula)
	isUnassigned := func(v cnf.Variable) cnf.Literal { return cnf.Literal(2*n) + cnf.Literal(v) }
	added := [][]cnf.Literal{nil}
	for v := cnf.Variable(1); int(v) <= n; v++ {
		if _, occurs := slices.BinarySearch(used, v); occurs {
			added[0] = append(added[0], -isUnassigned(v))
		} else {
			added = append(added, []cnf.Literal{isUnassigned(v)})
		}
	}
	planned := plan{variables: all.variables, clauses: all.clauses + len(added), all: func(yield func([]cnf.Literal) bool) {
		for clause := range all.all {
			if !yield(clause) {
				return
			}
		}
		slices.Values(added)(yield)
	}}
	for _, value := range []bool{true, false} {
		for v := 1; v <= n; v++ {
			planned.shown = append(planned.shown, fmt.Sprintf("%t(%d)", value, v))
		}
	}
	return planned, nil
}
