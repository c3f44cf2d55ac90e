package golden

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// This file words variables and clauses so that two versions of a formula can be compared.

func variablesByName(formula *cnf.Formula) map[string][]cnf.Variable {
	byName := map[string][]cnf.Variable{}
	for variable := cnf.Variable(1); int(variable) <= formula.Variables(); variable++ {
		byName[formula.Name(variable)] = append(byName[formula.Name(variable)], variable)
	}
	return byName
}

// labels has for each variable its name, or its number if it has none of its own. A helper
// has "", as no answer is about one.
func labels(formula *cnf.Formula) []string {
	all := make([]string, formula.Variables()+1)
	for name, variables := range variablesByName(formula) {
		for _, variable := range variables {
			switch {
			case formula.Layer().IsHelper(variable):
			case name != "" && len(variables) == 1:
				all[variable] = name
			default:
				all[variable] = fmt.Sprint("variable ", variable)
			}
		}
	}
	return all
}

// ruleLabels words the rules of some clauses, in an order and a form that do not depend on
// where they stand in the file. What only defines a helper is left out.
func ruleLabels(formula *cnf.Formula, ids []cnf.ClauseID) (rules []string) {
	l, isListed := formula.Layer(), map[layer.RuleID]bool{}
	for _, id := range ids {
		if !formula.HasClause(id) || l.IsDefinition(id) {
			continue
		}
		owner := l.RuleOf(id)
		if owner == 0 || slices.Contains([]layer.Sort{layer.Clause, layer.Soft, layer.Group, layer.XOR}, l.Rule(owner).Sort) {
			rules = append(rules, clauseLabel(formula, id)) // its text is only a comment
		} else if !isListed[owner] {
			rules, isListed[owner] = append(rules, "("+l.Rule(owner).Text+")"), true
		}
	}
	slices.Sort(rules)
	return rules
}

func clauseLabel(formula *cnf.Formula, id cnf.ClauseID) string {
	var literals []string
	for _, l := range formula.Clause(id) {
		literals = append(literals, names.Label(formula, l))
	}
	slices.Sort(literals)
	return "(" + strings.Join(literals, " or ") + ")"
}
