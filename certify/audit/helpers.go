package audit

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// addHelpers completes a line that has all of the file's own variables and no helper of its translation.
func (m *modelList) addHelpers() {
	layer := m.formula.Layer()
	isHelper := func(l cnf.Literal) bool { return layer.IsDefined(l.Variable()) }
	if layer.Own == m.formula.Variables() || len(m.literals) != layer.Own || slices.ContainsFunc(m.literals, isHelper) {
		return
	}
	m.literals = append(m.literals, deriveHelpers(m.formula, m.values)...)
}

// deriveHelpers sets and returns the helpers whose definitions settle them. The values are by variable:
// a literal, or 0. Each helper is defined over earlier variables, so one pass gives them all.
func deriveHelpers(formula *cnf.Formula, values []cnf.Literal) (derived []cnf.Literal) {
	mayHold := func(l cnf.Literal) bool { return values[l.Variable()] != -l }
	for id, clause := range formula.All() {
		if !formula.Layer().IsDefinition(id) {
			continue
		}
		first := slices.IndexFunc(clause, mayHold)
		if first >= 0 && values[clause[first].Variable()] == 0 && !slices.ContainsFunc(clause[first+1:], mayHold) {
			values[clause[first].Variable()] = clause[first]
			derived = append(derived, clause[first])
		}
	}
	return derived
}

// clauseInWords names a clause by its rule, where the file has rules and not clauses.
func (a *auditor) clauseInWords(id cnf.ClauseID) string {
	layer := a.formula.Layer()
	if owner := layer.RuleOf(id); owner != 0 && !layer.IsPlain() {
		if rule := layer.Rule(owner); rule.Text != "" {
			return fmt.Sprintf("the rule at %s:%d, %.200s", words.Printable(rule.File), rule.Line, words.Printable(rule.Text))
		}
	}
	return fmt.Sprintf("clause %d, %s", id, inBrackets(a.formula.Clause(id)))
}
