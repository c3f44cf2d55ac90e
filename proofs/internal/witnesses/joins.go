package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// JoinClauses takes each variable in turn, which must by then be in exactly two clauses.
// It removes the later one, and makes the earlier the positive clause of the other
// variables of both. Whatever the signs, either one value of the variable satisfies both,
// or their resolvent is a tautology or has just those variables. So if the result has a
// model under all signs, the formula has too.
func (v *View) JoinClauses(variables []cnf.Variable) error {
	if _, err := v.VariableSet(variables); err != nil {
		return err
	}
	clauses := v.Draft()
	joinedTo := make([]cnf.ClauseID, len(clauses))
	for _, variable := range variables {
		positive := variable.Literal(true)
		holders := v.holdersAfter(joinedTo, positive)
		if len(holders) != 2 {
			return fmt.Errorf("variable %d is in %d clauses, not 2", variable, len(holders))
		}
		earlier, later := holders[0], holders[1]
		joined := slices.Concat(clauses[earlier], clauses[later])
		v.Meter.Charge(16 * len(joined))
		for index, l := range joined {
			joined[index] = l.Variable().Literal(true)
		}
		slices.Sort(joined)
		clauses[earlier] = slices.DeleteFunc(slices.Compact(joined), func(l cnf.Literal) bool { return l == positive })
		clauses[later] = nil
		joinedTo[later] = earlier
	}
	return v.adopt(clauses)
}

// holdersAfter returns, in increasing order, the clauses that hold the literal's
// variable once each clause has gone into the one that it is joined to.
func (v *View) holdersAfter(joinedTo []cnf.ClauseID, l cnf.Literal) (holders []cnf.ClauseID) {
	for _, id := range slices.Concat(v.Holding(l), v.Holding(-l)) {
		if !v.Has(id) {
			continue
		}
		for joinedTo[id] != 0 {
			v.Meter.Charge(1)
			id = joinedTo[id]
		}
		holders = append(holders, id)
	}
	slices.Sort(holders)
	return slices.Compact(holders)
}
