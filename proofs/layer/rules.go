package layer

import (
	"fmt"
	"sort"
)

// A RuleID is a rule's position, from 1.
type RuleID int32

// A Sort says what a rule is.
type Sort string

// The sorts of rules.
const (
	// Clause is a clause of a DIMACS file. Its text is the comment above it, and may be empty.
	Clause Sort = "clause"
	// Constraint is a constraint of a feature model, or a conjunct at the top of a formula.
	Constraint Sort = "constraint"
	Group      Sort = "group" // of GCNF
	Soft       Sort = "soft"  // a clause of WCNF
	XOR        Sort = "xor"

	Root        Sort = "root"
	Parent      Sort = "parent"    // a child needs its parent
	Mandatory   Sort = "mandatory" // a parent needs its child
	Or          Sort = "or"
	Alternative Sort = "alternative"
	Cardinality Sort = "cardinality"
)

// OfTree reports whether rules of this sort are relations of the feature tree.
func (s Sort) OfTree() bool {
	return s == Root || s == Parent || s == Mandatory || s == Or || s == Alternative || s == Cardinality
}

// A Rule is what a person wrote in one place. Given the fixed clauses, it holds exactly
// where all of its clauses do. It may have none, and they may be tautologies.
type Rule struct {
	Sort Sort
	// Text is on one line. It is the user's, so it may hold control characters.
	Text string
	File string
	Line int
	// Number is that of a GCNF group.
	Number int
	// HelpersBefore is how many helpers the rules before it have brought in.
	HelpersBefore int
}

// SetRules replaces the rules. Clause i belongs to the rule owners[i-1], or is fixed if that is 0.
func (l *Layer[Variable, ClauseID]) SetRules(rules []Rule, owners []RuleID) {
	l.plain, l.rules, l.Clauses = plainRules{}, rules, len(owners)
	l.owners = append([]RuleID{}, owners...)
	byRule := make([][]ClauseID, len(rules)+1)
	for index, owner := range owners {
		byRule[owner] = append(byRule[owner], ClauseID(index+1))
	}
	l.ends, l.parts = nil, make([]ClauseID, 0, len(owners))
	for _, clauses := range byRule {
		l.parts = append(l.parts, clauses...)
		l.ends = append(l.ends, int32(len(l.parts)))
	}
}

// SetPlainRules replaces the rules by ones of which rule i is clause i.
func (l *Layer[Variable, ClauseID]) SetPlainRules(rules []Rule) {
	l.plain, l.rules, l.Clauses = plainRules{}, rules, len(rules)
	l.owners, l.ends, l.parts = nil, nil, nil
}

// IsPlain reports whether rule i is clause i and nothing is fixed, as in plain DIMACS.
func (l *Layer[Variable, ClauseID]) IsPlain() bool { return l.owners == nil }

// Rules returns the largest RuleID.
func (l *Layer[Variable, ClauseID]) Rules() int {
	if l.IsPlain() {
		return l.Clauses
	}
	return len(l.rules)
}

// Rule returns one of the rules from 1 to Rules.
func (l *Layer[Variable, ClauseID]) Rule(id RuleID) Rule {
	if l.rules != nil {
		return l.rules[id-1]
	}
	line, text := l.plain.find(int32(id), int32(l.Clauses))
	return Rule{Sort: Clause, Text: text, File: l.File, Line: line}
}

// ClausesOf returns a rule's clauses in increasing order.
func (l *Layer[Variable, ClauseID]) ClausesOf(id RuleID) []ClauseID {
	if l.IsPlain() {
		return []ClauseID{ClauseID(id)}
	}
	return l.parts[l.ends[id-1]:l.ends[id]:l.ends[id]]
}

// RuleOf returns a clause's rule, or 0 if it is fixed or is an assumption.
func (l *Layer[Variable, ClauseID]) RuleOf(id ClauseID) RuleID {
	switch {
	case int(id) > l.Clauses:
		return 0
	case l.IsPlain():
		return RuleID(id)
	}
	return l.owners[id-1]
}

// IsFixed reports whether a clause of the file belongs to no rule. In GCNF and WCNF it is
// a hard clause. Everywhere else it only defines a helper.
func (l *Layer[Variable, ClauseID]) IsFixed(id ClauseID) bool {
	return int(id) <= l.Clauses && l.RuleOf(id) == 0
}

// IsDefinition reports whether a clause is fixed and only defines a helper.
func (l *Layer[Variable, ClauseID]) IsDefinition(id ClauseID) bool {
	return l.IsFixed(id) && !l.Traits().TagsEachClause()
}

// Part words a helper of the translation, for the steps of a proof that cannot do without it.
// It returns "" for any other variable.
func (l *Layer[Variable, ClauseID]) Part(variable Variable) string {
	helper := int(variable) - l.Own
	next := sort.Search(len(l.rules), func(index int) bool { return l.rules[index].HelpersBefore >= helper })
	if next == 0 {
		return ""
	}
	rule := l.rules[next-1]
	return fmt.Sprintf("[part %d of line %d]", helper-rule.HelpersBefore, rule.Line)
}
