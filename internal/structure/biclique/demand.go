package biclique

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/cnf"
)

// unit is one variable, in the parts to which the verifier rounds a demand down.
const unit = 1 << 30

// CrowdedCore returns clauses of the whole formula that rule out a cover, or nil if a
// twentieth of the budget finds none in the part.
func CrowdedCore(part subformula.Part, work *budget.Budget) ([]cnf.ClauseID, error) {
	return budget.Try(work, work.Left()/20, func(work *budget.Budget) ([]cnf.ClauseID, error) { return peel(part, work) })
}

// peel returns clauses that demand more variables than they have, or nil. It
// drops the variable whose clauses demand least, with those clauses, until that is so.
// The demands of the others can only rise.
func peel(part subformula.Part, work *budget.Budget) ([]cnf.ClauseID, error) {
	for rest := part.Formula; ; {
		loads, total, err := demands(rest, work)
		if err != nil {
			return nil, err
		}
		var lightest cnf.Variable
		for variable, load := range loads {
			if load == 0 {
				continue
			}
			total -= unit
			if lightest == 0 || load < loads[lightest] {
				lightest = cnf.Variable(variable)
			}
		}
		if total > 0 {
			return lists.Map(subformula.IDs(rest), part.WholeClause), nil
		}
		if lightest == 0 {
			return nil, nil
		}
		// Variables whose clauses do not demand even them can all go at once.
		before := rest
		rest = before.Derive(func(id cnf.ClauseID) bool {
			for _, l := range before.Clause(id) {
				if l.Variable() == lightest || loads[l.Variable()] <= unit {
					return false
				}
			}
			return true
		}, nil)
	}
}

// demands returns the sum of the clauses' demands, for each variable and in all.
func demands(formula *cnf.Formula, work *budget.Budget) (loads []int64, total int64, err error) {
	if err := work.Spend(20 * int64(8+formula.Size()+formula.Clauses()+formula.Variables())); err != nil {
		return nil, 0, err
	}
	loads = make([]int64, formula.Variables()+1)
	// The count of a clause's shared variables is good while its stamp is the clause in hand.
	shared, stamps := make([]int32, formula.Clauses()+1), make([]cnf.ClauseID, formula.Clauses()+1)
	for id, clause := range formula.All() {
		sharing := make([]int64, len(clause)+1)
		for _, l := range clause {
			for _, signed := range [...]cnf.Literal{l, -l} {
				others := formula.Occurrences().Of(signed)
				if err := work.Spend(2 * int64(len(others))); err != nil {
					return nil, 0, err
				}
				for _, other := range others {
					if stamps[other] != id {
						stamps[other], shared[other] = id, 0
					}
					shared[other]++
					sharing[shared[other]]++
				}
			}
		}
		demand := int64(unit)
		for size := 2; size <= len(clause); size++ {
			demand = min(demand, unit*int64(size)/min(sharing[size], 1<<min(size, 32)-1))
		}
		total += demand
		for _, l := range clause {
			loads[l.Variable()] += demand
		}
	}
	return loads, total, nil
}
