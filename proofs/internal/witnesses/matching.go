package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

func (v *View) makeOwners() {
	if v.membership.Owners == nil {
		v.membership.Owners = make([]cnf.Literal, v.Formula.Clauses()+1)
		v.membership.InSequence = make([]bool, v.Formula.Variables()+1)
	}
}

// EliminatePure takes each literal in turn, confirms that its negation is in no
// clause left, and removes the clauses that hold it. No variable comes twice.
// Making such a literal true harms no clause left, so satisfiability is unchanged.
func (v *View) EliminatePure(sequence []cnf.Literal) error {
	v.makeOwners()
	if err := base.NewAssignment(v.Formula).Assign(sequence...); err != nil {
		return err
	}
	for _, l := range sequence {
		for _, id := range v.Holding(-l) {
			if v.Has(id) {
				return fmt.Errorf("%d is not pure: clause %d holds %d", l, id, -l)
			}
		}
		v.membership.InSequence[l.Variable()] = true
		for _, id := range v.Holding(l) {
			if v.Has(id) {
				v.membership.Owners[id] = l
				v.Remove(id)
			}
		}
	}
	return nil
}

// HasNoPureLiteral confirms that the negation of every literal left occurs too.
// Pure literal elimination can then never remove the first of these clauses.
func (v *View) HasNoPureLiteral() error {
	occurs := base.NewAssignment(v.Formula)
	for _, clause := range v.Clauses() {
		occurs.SetAll(clause)
	}
	for _, clause := range v.Clauses() {
		for _, l := range clause {
			if !occurs.IsTrue(-l) {
				return fmt.Errorf("%d is pure", l)
			}
		}
	}
	return nil
}

// isMatching checks pairs of distinct clauses with literals of theirs on distinct
// variables. It returns which clauses are matched.
func (v *View) isMatching(matching []certificate.Pair) ([]bool, error) {
	matched := make([]bool, v.Formula.Clauses()+1)
	taken := make([]bool, v.Formula.Variables()+1)
	for _, pair := range matching {
		switch {
		case !v.Holds(pair.Clause, pair.Literal):
			return nil, fmt.Errorf("clause %d does not hold %d, or is not among the clauses in question", pair.Clause, pair.Literal)
		case matched[pair.Clause]:
			return nil, fmt.Errorf("clause %d is matched twice", pair.Clause)
		case taken[pair.Literal.Variable()]:
			return nil, fmt.Errorf("variable %d is matched twice", pair.Literal.Variable())
		}
		matched[pair.Clause] = true
		taken[pair.Literal.Variable()] = true
	}
	return matched, nil
}

// MatchesEveryClause confirms that each clause left has a literal on a variable
// of its own. Making those literals true satisfies them all.
func (v *View) MatchesEveryClause(matching []certificate.Pair) error {
	if _, err := v.isMatching(matching); err != nil {
		return err
	}
	if len(matching) != v.Left() {
		return fmt.Errorf("only %d of %d clauses are matched", len(matching), v.Left())
	}
	v.makeOwners()
	for _, pair := range matching {
		v.membership.Owners[pair.Clause] = pair.Literal
	}
	return nil
}

func (v *View) deficiencyOf(ids []cnf.ClauseID) (int, error) {
	listed, err := v.ClauseSet(ids)
	if err != nil {
		return 0, err
	}
	return len(ids) - v.countVariables(listed), nil
}

// ViolatesHall confirms that these clauses have fewer variables between them than
// there are clauses, so they cannot each have their own.
func (v *View) ViolatesHall(violator []cnf.ClauseID) error {
	deficiency, err := v.deficiencyOf(violator)
	if err != nil {
		return err
	}
	if deficiency < 1 {
		return fmt.Errorf("the %d clauses have %d variables, which is enough", len(violator), len(violator)-deficiency)
	}
	return nil
}

// HasMaximumDeficiency confirms a set of clauses with that deficiency, and a
// matching that leaves out that many clauses. A matching leaves out at least the
// deficiency of any set, so both are the best there are.
func (v *View) HasMaximumDeficiency(maximum int, violator []cnf.ClauseID, matching []certificate.Pair) error {
	deficiency, err := v.deficiencyOf(violator)
	if err != nil {
		return err
	}
	if deficiency != maximum {
		return fmt.Errorf("the violator's deficiency is %d, not %d", deficiency, maximum)
	}
	if v.Left()-len(matching) != maximum {
		return fmt.Errorf("the matching leaves out %d clauses, not %d", v.Left()-len(matching), maximum)
	}
	_, err = v.isMatching(matching)
	return err
}

// ApplyMatchingAutarky applies the matched literals as an autarky, and confirms
// that it removes the matched clauses alone. Each has a variable of its own.
func (v *View) ApplyMatchingAutarky(matching []certificate.Pair) error {
	if _, err := v.isMatching(matching); err != nil {
		return err
	}
	before := v.Left()
	literals := make([]cnf.Literal, len(matching))
	for index, pair := range matching {
		literals[index] = pair.Literal
	}
	if err := v.ApplyAutarky(literals); err != nil {
		return err
	}
	if before-v.Left() != len(matching) {
		return fmt.Errorf("the autarky satisfies %d clauses but matches only %d", before-v.Left(), len(matching))
	}
	return nil
}

// HasSurplus confirms a matching of every variable that occurs, in which each is in a
// clause that is unmatched or matched earlier. Any set of variables then touches its
// own clauses and, through its earliest variable, one more. A matching autarky touches
// no more clauses than it has variables, so there is none.
func (v *View) HasSurplus(matching []certificate.Pair) error {
	matched, err := v.isMatching(matching)
	if err != nil {
		return err
	}
	if variables := v.countVariables(nil); len(matching) != variables {
		return fmt.Errorf("only %d of %d variables are matched", len(matching), variables)
	}
	reached := make([]bool, v.Formula.Variables()+1)
	reach := func(id cnf.ClauseID) {
		for _, l := range v.Literals(id) {
			reached[l.Variable()] = true
		}
	}
	for id := range v.Clauses() {
		if !matched[id] {
			reach(id)
		}
	}
	for _, pair := range matching {
		if !reached[pair.Literal.Variable()] {
			return fmt.Errorf("variable %d is in no clause that is unmatched or matched earlier", pair.Literal.Variable())
		}
		reach(pair.Clause)
	}
	return nil
}
