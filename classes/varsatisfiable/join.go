package varsatisfiable

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/biclique"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// proveByJoining joins the two clauses of each variable that has just two, which keeps
// the verdict and lowers the sum of the shares, and then seeks groups again.
func proveByJoining(formula *cnf.Formula, work *budget.Budget) (certificate.Witness, error) {
	joined, variables, err := joinAll(formula, work)
	if err != nil {
		return nil, err
	} else if variables == nil {
		return nil, plugin.ErrNoWitness
	}
	groups, parts, err := biclique.Parts(joined)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		cover := asOneGroup(part)
		if cover == nil {
			if cover, err = biclique.CoverBriefly(part, work); err != nil {
				return nil, err
			} else if cover == nil {
				return nil, plugin.ErrNoWitness
			}
		}
		groups = append(groups, cover...)
	}
	return certificate.VarSatisfiableJoined{Joins: variables, Groups: groups}, nil
}

// joinAll returns the formula after the joins, and their variables in order.
func joinAll(formula *cnf.Formula, work *budget.Budget) (*cnf.Formula, []cnf.Variable, error) {
	clauses, holders := make([][]cnf.Literal, formula.Clauses()), make([][]cnf.ClauseID, formula.Variables()+1)
	for id, clause := range formula.All() {
		clauses[id-1] = []cnf.Literal{}
		for _, l := range clause {
			clauses[id-1], holders[l.Variable()] = append(clauses[id-1], l.Variable().Literal(true)), append(holders[l.Variable()], id)
		}
	}
	var joins, waiting []cnf.Variable
	for variable := range holders {
		waiting = append(waiting, cnf.Variable(variable))
	}
	for ; len(waiting) > 0; waiting = waiting[1:] {
		variable := waiting[0]
		if len(holders[variable]) != 2 {
			continue
		}
		earlier, later := slices.Min(holders[variable]), slices.Max(holders[variable])
		steps := 32 * len(clauses[earlier-1])
		for _, l := range clauses[later-1] {
			own := &holders[l.Variable()]
			steps += 32 + len(*own)
			if slices.Contains(*own, earlier) {
				waiting = append(waiting, l.Variable())
			} else {
				*own, clauses[earlier-1] = append(*own, earlier), append(clauses[earlier-1], l)
			}
			*own = slices.DeleteFunc(*own, func(id cnf.ClauseID) bool { return id == later })
		}
		clauses[earlier-1] = slices.DeleteFunc(clauses[earlier-1], func(l cnf.Literal) bool { return l.Variable() == variable })
		clauses[later-1], holders[variable], joins = nil, nil, append(joins, variable)
		if err := work.Spend(int64(steps)); err != nil {
			return nil, nil, err
		}
	}
	joined, err := cnf.New(formula.Variables(), clauses)
	if err != nil {
		return nil, nil, err
	}
	return joined.Derive(func(id cnf.ClauseID) bool { return clauses[id-1] != nil }, nil), joins, nil
}
