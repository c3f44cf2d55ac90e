// Package rules joins a file's rules to the certificates that speak of them. A rule goes
// by its number, which has the type of a clause's ID, as it takes that place in a core.
package rules

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// At returns one of the formula's rules.
func At(formula *cnf.Formula, rule cnf.ClauseID) layer.Rule {
	return formula.Layer().Rule(layer.RuleID(rule))
}

// ClausesOf returns a rule's clauses, but for tautologies.
func ClausesOf(formula *cnf.Formula, rule cnf.ClauseID) []cnf.ClauseID {
	isTautology := func(id cnf.ClauseID) bool { return !formula.HasClause(id) }
	return slices.DeleteFunc(slices.Clone(formula.Layer().ClausesOf(layer.RuleID(rule))), isTautology)
}

// Owning returns the rules that have one of these clauses, in order.
func Owning(formula *cnf.Formula, clauses []cnf.ClauseID) (rules []cnf.ClauseID) {
	for _, id := range clauses {
		if rule := formula.Layer().RuleOf(id); rule != 0 {
			rules = append(rules, cnf.ClauseID(rule))
		}
	}
	slices.Sort(rules)
	return slices.Compact(rules)
}

// Grouping returns what the formula's cores are made of. It is nil for plain DIMACS, where
// they are made of clauses and assumptions. Anywhere else the assumptions are fixed.
func Grouping(formula *cnf.Formula) *certificate.Grouping {
	if formula.Layer().IsPlain() {
		return nil
	}
	return everyRule(formula)
}

func everyRule(formula *cnf.Formula) *certificate.Grouping {
	grouping := &certificate.Grouping{Rules: make([][]cnf.ClauseID, formula.Layer().Rules())}
	for index := range grouping.Rules {
		grouping.Rules[index] = formula.Layer().ClausesOf(layer.RuleID(index + 1))
	}
	return grouping
}

const otherRules = "the certificate groups the clauses into rules other than this file's"

// Fault says how a certificate's grouping differs from the file's, or nothing if it does
// not. The digest leaves the rules out, so the verifier cannot tell.
func Fault(formula *cnf.Formula, stated *certificate.Grouping) string {
	switch isPlain := formula.Layer().IsPlain(); {
	case stated == nil && isPlain:
		return ""
	case stated == nil:
		return "the certificate is about single clauses, but this file groups its clauses into rules"
	case isPlain || !isSame(stated, everyRule(formula)):
		return otherRules
	}
	return ""
}

func isSame(a, b *certificate.Grouping) bool { return slices.EqualFunc(a.Rules, b.Rules, slices.Equal) }

// Noun returns what a certificate with this grouping makes its sets of.
func Noun(grouping *certificate.Grouping) string {
	if grouping == nil {
		return "clause"
	}
	return "rule"
}

// Count returns how many of those there are.
func Count(formula *cnf.Formula, grouping *certificate.Grouping) int {
	if grouping == nil {
		return formula.Clauses()
	}
	return len(grouping.Rules)
}

// Numbers returns what people call the members of a core: in GCNF the numbers of the
// groups, in WCNF the positions of the clauses, and elsewhere their own. It is never nil.
func Numbers(formula *cnf.Formula, members []cnf.ClauseID) []cnf.ClauseID {
	numbers := append([]cnf.ClauseID{}, members...)
	if formula.Layer().IsPlain() {
		return numbers
	}
	for index, member := range members {
		switch rule := At(formula, member); rule.Sort {
		case layer.Group:
			numbers[index] = cnf.ClauseID(rule.Number)
		case layer.Soft:
			if clauses := formula.Layer().ClausesOf(layer.RuleID(member)); len(clauses) == 1 {
				numbers[index] = clauses[0]
			}
		}
	}
	return numbers
}

// Split parts the members of a core into the file's rules and the assumptions that go with them.
func Split(formula *cnf.Formula, members []cnf.ClauseID) (rules []cnf.ClauseID, assumed []cnf.Literal) {
	if !formula.Layer().IsPlain() {
		return members, formula.Assumptions()
	}
	for _, id := range members {
		if int(id) > formula.Layer().Clauses {
			assumed = append(assumed, formula.Clause(id)...)
		} else {
			rules = append(rules, id)
		}
	}
	return rules, assumed
}

// AreReadable reports whether a core has more to show than numbers: rules, assumptions, names or comments.
func AreReadable(formula *cnf.Formula, members []cnf.ClauseID) bool {
	if !formula.Layer().IsPlain() || formula.Assumptions() != nil {
		return true
	}
	isNamed := func(l cnf.Literal) bool { return formula.Name(l.Variable()) != "" }
	return slices.ContainsFunc(members, func(id cnf.ClauseID) bool {
		return At(formula, id).Text != "" || slices.ContainsFunc(formula.Clause(id), isNamed)
	})
}

// Keeping returns the formula with only these rules, and with its fixed clauses and its assumptions.
func Keeping(formula *cnf.Formula, kept []cnf.ClauseID) (*cnf.Formula, error) {
	var rules []layer.Rule
	var owners []layer.RuleID
	var clauses [][]cnf.Literal
	for index, rule := range kept {
		if rule < 1 || int(rule) > formula.Layer().Rules() {
			return nil, fmt.Errorf("the formula has no rule %d", rule)
		}
		rules = append(rules, At(formula, rule))
		for _, id := range ClausesOf(formula, rule) {
			clauses, owners = append(clauses, formula.Clause(id)), append(owners, layer.RuleID(index+1))
		}
	}
	for id, clause := range formula.All() {
		if formula.Layer().IsFixed(id) {
			clauses, owners = append(clauses, clause), append(owners, 0)
		}
	}
	part, err := cnf.New(formula.Variables(), clauses)
	if err != nil {
		return nil, err
	}
	smaller := *formula.Layer()
	smaller.Features, smaller.Written, smaller.Shown = nil, nil, nil
	smaller.SetRules(rules, owners)
	return part.WithLayer(smaller).WithAssumptions(formula.Assumptions()...)
}
