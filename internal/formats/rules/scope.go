package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// Features returns the variables that are no helpers, and that the user has not hidden.
func Features(formula *cnf.Formula) (features []cnf.Variable) {
	l := formula.Layer()
	for variable := cnf.Variable(1); int(variable) <= l.Own; variable++ {
		if l.Shows(variable) && !l.IsHelper(variable) {
			features = append(features, variable)
		}
	}
	return features
}

// Scope returns what lint asks about. The assumptions are fixed, in plain DIMACS too.
func Scope(formula *cnf.Formula) certificate.Scope {
	scope := certificate.Scope{Grouping: *everyRule(formula), Features: Features(formula)}
	if tree := formula.Layer().Features; tree != nil {
		for _, variable := range scope.Features {
			if feature := tree[variable-1]; !feature.Mandatory && feature.Parent != 0 {
				scope.Optional = append(scope.Optional, certificate.Child{Feature: variable, Parent: feature.Parent})
			}
		}
	}
	for rule := cnf.ClauseID(1); int(rule) <= formula.Layer().Rules(); rule++ {
		if !At(formula, rule).Sort.OfTree() {
			scope.Constraints = append(scope.Constraints, rule)
		}
	}
	return scope
}

// ScopeFault is Fault for a certificate of lint.
func ScopeFault(formula *cnf.Formula, stated certificate.Scope) string {
	switch own := Scope(formula); {
	case !isSame(&stated.Grouping, &own.Grouping) || !slices.Equal(stated.Constraints, own.Constraints):
		return otherRules
	case !slices.Equal(stated.Features, own.Features):
		return "the certificate is about features other than this file's; show and hide the same ones as for lint"
	case !slices.Equal(stated.Optional, own.Optional):
		return "the certificate is about a tree other than this file's"
	}
	return ""
}

// FeatureName returns a variable's name as it is, or else its number.
func FeatureName(formula *cnf.Formula, variable cnf.Variable) string {
	if name := formula.Name(variable); name != "" {
		return name
	}
	return fmt.Sprint(variable)
}

// RuleName returns a text by which a rule is known in a later version, whatever its line
// and the numbers of its variables.
func RuleName(formula *cnf.Formula, id cnf.ClauseID) string {
	clauses := ClausesOf(formula, id)
	if sort := At(formula, id).Sort; sort != layer.Clause && sort != layer.Soft || len(clauses) == 0 {
		return Statement(formula, id)
	}
	var labels []string
	for _, l := range formula.Clause(clauses[0]) {
		labels = append(labels, names.Label(formula, l))
	}
	slices.Sort(labels)
	return strings.Join(labels, " or ")
}
