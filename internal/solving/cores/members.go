package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// members are what a formula's cores and corrections are sets of: the rules of a
// grouping, or without one the clauses. They are numbered from 1 to count.
type members struct {
	formula  *cnf.Formula
	grouping *certificate.Grouping
	count    int
	owners   []cnf.ClauseID // by clause, with a grouping: its rule, or 0 if it is fixed
}

func membersOf(formula *cnf.Formula) members { return newMembers(formula, rules.Grouping(formula)) }

func newMembers(formula *cnf.Formula, grouping *certificate.Grouping) members {
	if grouping == nil {
		return members{formula: formula, count: formula.Clauses()}
	}
	m := members{formula: formula, grouping: grouping, count: len(grouping.Rules), owners: make([]cnf.ClauseID, formula.Clauses()+1)}
	for index, clauses := range grouping.Rules {
		for _, id := range clauses {
			m.owners[id] = cnf.ClauseID(index + 1)
		}
	}
	return m
}

func (m members) ownerOf(clause cnf.ClauseID) cnf.ClauseID {
	if m.grouping == nil {
		return clause
	}
	return m.owners[clause]
}

// ownersOf returns the members that have one of the clauses, in order.
func (m members) ownersOf(clauses []cnf.ClauseID) (owners []cnf.ClauseID) {
	for _, id := range clauses {
		if owner := m.ownerOf(id); owner != 0 {
			owners = append(owners, owner)
		}
	}
	slices.Sort(owners)
	return slices.Compact(owners)
}

// falsifiable returns the members that have a clause other than a tautology.
func (m members) falsifiable() []cnf.ClauseID { return m.ownersOf(subformula.IDs(m.formula)) }

func (m members) holds(member cnf.ClauseID, values assignment) bool {
	isFalse := func(id cnf.ClauseID) bool { return m.formula.HasClause(id) && !values.satisfies(m.formula.Clause(id)) }
	if m.grouping == nil {
		return !isFalse(member)
	}
	return !slices.ContainsFunc(m.grouping.Rules[member-1], isFalse)
}

// keeping takes away the clauses of all other members. No number changes.
func (m members) keeping(kept []cnf.ClauseID) members {
	isKept := make([]bool, m.count+1)
	isKept[0] = true
	for _, member := range kept {
		isKept[member] = true
	}
	m.formula = m.formula.Derive(func(id cnf.ClauseID) bool { return isKept[m.ownerOf(id)] }, nil)
	return m
}

func (m members) selector(member cnf.ClauseID) cnf.Literal {
	return cnf.Literal(m.formula.Variables() + int(member))
}

// selectable makes a clause depend on its member's selector, unless it is fixed.
func (m members) selectable(id cnf.ClauseID, clause []cnf.Literal) []cnf.Literal {
	if m.ownerOf(id) == 0 {
		return clause
	}
	return slices.Concat(clause, []cnf.Literal{-m.selector(m.ownerOf(id))})
}

// asClause returns a clause that, with the background, says that the member holds.
func (m members) asClause(member cnf.ClauseID) []cnf.Literal {
	if m.grouping == nil {
		return m.formula.Clause(member)
	}
	return []cnf.Literal{m.selector(member)}
}

// background has the fixed clauses and the selectable rules, and no clause if there are no rules.
func (m members) background() (*cnf.Formula, error) {
	if m.grouping == nil {
		return cnf.New(m.formula.Variables(), nil)
	}
	return edit.Rewriting(m.formula, m.selectable)
}
