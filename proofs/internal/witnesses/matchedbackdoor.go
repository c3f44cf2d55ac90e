package witnesses

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// IsBackdoorToMatched confirms that every assignment to these variables leaves an empty
// clause or a matched formula. The restrictions list the assignments in binary order,
// each with the variables in the backdoor's order: counting both from 0, assignment i
// makes variable j true if i has the bit 2ʲ. Each is applied to a copy, as by assume.
// One that leaves an empty clause has no pairs. In any other, the restriction's pairs,
// with those of the matching for the other clauses left, must pass
// matches-every-clause.
func (v *View) IsBackdoorToMatched(backdoor []cnf.Variable, matching []certificate.Pair, restrictions []certificate.Restriction) error {
	if _, err := v.VariableSet(backdoor); err != nil {
		return err
	}
	// A shift past the width gives 0, which no honest list has for its length.
	if len(restrictions) == 0 || len(restrictions) != 1<<len(backdoor) {
		return fmt.Errorf("the number of restrictions is %d, not 2 to the power %d", len(restrictions), len(backdoor))
	}
	assignment := make([]cnf.Literal, len(backdoor))
	for index, restriction := range restrictions {
		for place, variable := range backdoor {
			assignment[place] = variable.Literal(index>>place&1 == 1)
		}
		if !slices.Equal(restriction.Assignment, assignment) {
			return fmt.Errorf("restriction %d does not have the assignment %v", index+1, assignment)
		}
		if err := v.Copy().isMatchedUnder(restriction, matching); err != nil {
			return fmt.Errorf("under %v: %w", assignment, err)
		}
	}
	return nil
}

func (v *View) isMatchedUnder(restriction certificate.Restriction, matching []certificate.Pair) error {
	if err := v.Assume(restriction.Assignment); err != nil {
		return err
	}
	for _, clause := range v.Clauses() {
		if len(clause) > 0 {
			continue
		}
		if len(restriction.Matching) > 0 {
			return errors.New("a clause is empty, so there can be no pairs")
		}
		return nil
	}
	named, err := v.isMatching(restriction.Matching)
	if err != nil {
		return err
	}
	pairs := slices.Clone(restriction.Matching)
	v.Meter.Charge(len(matching))
	for _, pair := range matching {
		if v.Has(pair.Clause) && !named[pair.Clause] {
			pairs = append(pairs, pair)
		}
	}
	return v.MatchesEveryClause(pairs)
}
