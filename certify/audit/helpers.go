package audit

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
)

// addHelpers completes a line that has all of the file's own variables and no helper of its
// translation. Each helper is defined over earlier variables, so one pass gives them all.
func (m *modelList) addHelpers() {
	layer := m.formula.Layer()
	isHelper := func(l cnf.Literal) bool { return layer.IsDefined(l.Variable()) }
	if layer.Own == m.formula.Variables() || len(m.literals) != layer.Own || slices.ContainsFunc(m.literals, isHelper) {
		return
	}
	for id, clause := range m.formula.All() {
		if !layer.IsDefinition(id) {
			continue
		}
		mayHold := func(l cnf.Literal) bool { return m.values[l.Variable()] != -l }
		first := slices.IndexFunc(clause, mayHold)
		if first >= 0 && m.values[clause[first].Variable()] == 0 && !slices.ContainsFunc(clause[first+1:], mayHold) {
			m.values[clause[first].Variable()] = clause[first]
			m.literals = append(m.literals, clause[first])
		}
	}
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
