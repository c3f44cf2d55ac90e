package defects

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
)

// wholeModel is the name of a finding that is about neither a feature nor a rule.
const wholeModel = "the model"

// A Finding is one defect, by its numbers in a formula. The methods that word it take that formula.
type Finding struct {
	Kind *Kind
	// It is about a Feature or a Rule. Both are 0 if it is about the whole model.
	Feature cnf.Variable
	Rule    cnf.ClauseID
	// Because has the rules that are enough for it.
	Because []cnf.ClauseID

	statedName string
}

// Name is what the finding is known by in another version. It is not made printable. No proof rests on
// the name that the certificate states, so that serves only if the formula is nil.
func (f Finding) Name(formula *cnf.Formula) string {
	switch {
	case formula == nil:
		return f.statedName
	case f.Feature != 0:
		return rules.FeatureName(formula, f.Feature)
	case f.Rule != 0:
		return rules.RuleName(formula, f.Rule)
	}
	return wholeModel
}

// Subject is what a sentence calls the feature or the rule.
func (f Finding) Subject(formula *cnf.Formula) string {
	switch {
	case f.Feature != 0:
		return rules.Name(formula, f.Feature)
	case f.Rule != 0:
		return `"` + words.Printable(rules.Statement(formula, f.Rule)) + `"`
	}
	return wholeModel
}

// Claim goes on from the subject, as in "is in no product".
func (f Finding) Claim(formula *cnf.Formula) string { return f.Kind.claim(formula, f) }

// Opposite returns literals that contradict the rules in Because, and so start a reason. For a rule
// of several clauses there are none, and it returns false.
func (f Finding) Opposite(formula *cnf.Formula) ([]cnf.Literal, bool) {
	return f.Kind.opposite(formula, f)
}

// Place is the line of a rule, or where a feature is declared. Without a tree, a feature is at
// the first rule of its reason that speaks of it.
func (f Finding) Place(formula *cnf.Formula) results.Place {
	if f.Rule != 0 {
		return PlaceOfLast(formula, f.Rule)
	}
	if tree := formula.Layer().Features; tree != nil && f.Feature != 0 {
		return results.Place{File: tree[f.Feature-1].File, Line: tree[f.Feature-1].Line}
	}
	isFeature := func(l cnf.Literal) bool { return l.Variable() == f.Feature }
	for _, rule := range f.Because {
		for _, id := range rules.ClausesOf(formula, rule) {
			if slices.ContainsFunc(formula.Clause(id), isFeature) {
				return PlaceOfLast(formula, rule)
			}
		}
	}
	return PlaceOfLast(formula, f.Because...)
}

// PlaceOfLast points to the last of some rules, as a constraint comes after the tree.
func PlaceOfLast(formula *cnf.Formula, ids ...cnf.ClauseID) results.Place {
	if len(ids) == 0 {
		return results.Place{File: formula.Layer().File}
	}
	rule := rules.At(formula, ids[len(ids)-1])
	return results.Place{File: rule.File, Line: rule.Line}
}
