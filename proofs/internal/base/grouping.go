package base

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Grouping gives the members of which a certificate makes its sets. They are the rules
// that it states, or else the clauses.
type Grouping struct {
	// Noun is "rule" or "clause".
	Noun string
	// Count is the largest number of a member.
	Count int

	view   *View
	rules  [][]cnf.ClauseID
	owners []cnf.ClauseID // by clause; nil without rules
}

// NewGrouping checks that no clause is in two rules. A rule may list tautologies.
func NewGrouping(v *View, stated *certificate.Grouping) (*Grouping, error) {
	if stated == nil {
		return &Grouping{Noun: "clause", Count: v.Formula.Clauses(), view: v}, nil
	}
	owners := make([]cnf.ClauseID, v.Formula.Clauses()+1)
	for index, clauses := range stated.Rules {
		for _, id := range clauses {
			if id < 1 || int(id) >= len(owners) || owners[id] != 0 {
				return nil, fmt.Errorf("rule %d: %d is not a clause of the formula, or is listed twice", index+1, id)
			}
			owners[id] = cnf.ClauseID(index + 1)
		}
	}
	return &Grouping{Noun: "rule", Count: len(stated.Rules), view: v, rules: stated.Rules, owners: owners}, nil
}

// HasRules is false if the members are the clauses.
func (g *Grouping) HasRules() bool { return g.owners != nil }

// Has reports whether the number is that of a member.
func (g *Grouping) Has(member cnf.ClauseID) bool {
	if g.HasRules() {
		return member >= 1 && int(member) <= g.Count
	}
	return g.view.Has(member)
}

// RuleOf returns 0 for a fixed clause, and for any number that is no clause's.
func (g *Grouping) RuleOf(id cnf.ClauseID) cnf.ClauseID {
	if id < 1 || int(id) >= len(g.owners) {
		return 0
	}
	return g.owners[id]
}

// ClausesOf returns the clauses of a member that the grouping has.
func (g *Grouping) ClausesOf(member cnf.ClauseID) []cnf.ClauseID {
	if !g.HasRules() {
		return []cnf.ClauseID{member}
	}
	g.view.Meter.Charge(len(g.rules[member-1]))
	return g.rules[member-1]
}

// AreMembers checks a set of members.
func (g *Grouping) AreMembers(members []cnf.ClauseID) error {
	if !Increases(members) {
		return fmt.Errorf("the %ss are not listed by increasing ID", g.Noun)
	}
	for _, member := range members {
		if !g.Has(member) {
			return fmt.Errorf("%s %d is not among the %[1]ss in question", g.Noun, member)
		}
	}
	return nil
}

// Breaks makes the flips, and confirms that the assignment then falsifies a clause of each
// of these members, and no other clause. It is a model of the rest and of the fixed clauses.
func (g *Grouping) Breaks(f *Flipper, flips []cnf.Variable, members ...cnf.ClauseID) error {
	for _, variable := range flips {
		if err := f.Flip(variable); err != nil {
			return err
		}
	}
	if err := g.AreMembers(members); err != nil {
		return err
	}
	falsified := 0
	for _, member := range members {
		before := falsified
		for _, id := range g.ClausesOf(member) {
			falsified += OneIf(!f.Counts.Satisfies(id))
		}
		if falsified == before {
			return fmt.Errorf("the assignment satisfies %s %d", g.Noun, member)
		}
	}
	if falsified != f.Counts.Unsatisfied {
		return errors.New("the assignment falsifies a clause that is not listed")
	}
	return nil
}
