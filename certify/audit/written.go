package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/formats/dimacs"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// judgeWrittenCore takes an output that is DIMACS, as picomus and drat-trim write a core. Simplifiers
// write DIMACS too, so clauses that are no core are not refuted.
func (o *output) judgeWrittenCore(ctx context.Context) (Finding, error) {
	if o.formula.Layer().Traits().HasGroups {
		return undecided(o.name + ": it lists clauses, and a core of this formula is a set of groups"), nil
	}
	ids := map[string]cnf.ClauseID{}
	for id := cnf.ClauseID(o.formula.Clauses()); id > 0; id-- {
		ids[keyOf(lists.Map(dimacs.AsWritten(o.formula, id), func(l cnf.Literal) int64 { return int64(l) }))] = id
	}
	core := solveroutput.Set{Line: o.Sets[0].Line, Sort: solveroutput.Subformula}
	for _, clause := range o.Sets {
		id, isKnown := ids[keyOf(clause.Numbers)]
		if !isKnown || clause.Sort != solveroutput.Clause {
			return undecided(fmt.Sprintf("%s: it is DIMACS, but no core of this formula, which lacks the clause of line %d", o.name, clause.Line)), nil
		}
		core.Numbers = append(core.Numbers, int64(id))
	}
	o.Sets = []solveroutput.Set{core}
	return o.judgeSets(ctx)
}

// keyOf is the same for clauses with the same literals.
func keyOf(literals []int64) string {
	return fmt.Sprint(slices.Compact(slices.Sorted(slices.Values(literals))))
}
