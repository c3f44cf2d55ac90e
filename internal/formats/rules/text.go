package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// Text returns a rule's own text, or the comment above it, or else words for it. It is not made printable.
func Text(formula *cnf.Formula, id cnf.ClauseID) string {
	if text := At(formula, id).Text; text != "" {
		return text
	}
	return inWords(formula, id)
}

// Statement is Text without the comment above a clause, which may speak of several.
func Statement(formula *cnf.Formula, id cnf.ClauseID) string {
	if sort := At(formula, id).Sort; sort == layer.Clause || sort == layer.Soft || sort == layer.Group {
		return inWords(formula, id)
	}
	return Text(formula, id)
}

func inWords(formula *cnf.Formula, id cnf.ClauseID) string {
	clauses := ClausesOf(formula, id)
	switch rule := At(formula, id); {
	case rule.Sort == layer.Group:
		return fmt.Sprint("group ", rule.Number)
	case len(clauses) == 0:
		return "a clause that is always true"
	}
	clause := formula.Clause(clauses[0])
	if !slices.ContainsFunc(clause, func(l cnf.Literal) bool { return formula.Name(l.Variable()) != "" }) {
		return names.Clause(formula, clauses[0])
	}
	var given, wanted []string
	for _, l := range clause {
		if l < 0 {
			given = append(given, Name(formula, l.Variable()))
		} else {
			wanted = append(wanted, Name(formula, l.Variable()))
		}
	}
	if wanted == nil {
		return Excludes(given[:len(given)-1], given[len(given)-1])
	}
	return Requires(given, Join(wanted, "or"))
}

// Requires words that what is wanted follows if all the given variables are true.
func Requires(given []string, wanted string) string {
	if len(given) == 0 {
		return wanted + " is required"
	}
	return subjectOf(given, "require") + wanted
}

// Excludes words that a variable is false if all the given ones are true.
func Excludes(given []string, excluded string) string {
	if len(given) == 0 {
		return excluded + " is ruled out"
	}
	return subjectOf(given, "exclude") + excluded
}

func subjectOf(given []string, verb string) string {
	if len(given) == 1 {
		return given[0] + " " + verb + "s "
	}
	return Join(given, "and") + " together " + verb + " "
}

// Join words a list, as in "A, B or C".
func Join(items []string, conjunction string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Name returns what a sentence calls a variable.
func Name(formula *cnf.Formula, variable cnf.Variable) string {
	if name := formula.Name(variable); name != "" {
		return words.Printable(name)
	}
	return fmt.Sprint("variable ", variable)
}

// Place says where a rule is, as in "line 12" or "group 3, line 12".
func Place(formula *cnf.Formula, id cnf.ClauseID) string {
	switch rule := At(formula, id); {
	case rule.Line == 0:
		return fmt.Sprint("rule ", id)
	case rule.Sort == layer.Group:
		return fmt.Sprintf("group %d, from line %d", rule.Number, rule.Line)
	case rule.File != formula.Layer().File:
		return fmt.Sprintf("line %d of %s", rule.Line, words.Printable(rule.File))
	default:
		return fmt.Sprint("line ", rule.Line)
	}
}

// Places says where some rules are, as in "lines 3, 7 and 12". There is at least one.
func Places(formula *cnf.Formula, ids []cnf.ClauseID) string {
	var lines []int
	var others []string
	for _, id := range ids {
		place, line := Place(formula, id), At(formula, id).Line
		if place == fmt.Sprint("line ", line) {
			lines = append(lines, line)
		} else {
			others = append(others, place)
		}
	}
	slices.Sort(lines)
	var places []string
	for _, line := range slices.Compact(lines) {
		places = append(places, fmt.Sprint(line))
	}
	if len(places) == 1 {
		places[0] = "line " + places[0]
	} else if len(places) > 1 {
		places[0] = "lines " + places[0]
	}
	return Join(append(places, slices.Compact(others)...), "and")
}

// Listed words a rule for a list, as in "line 12: A => B".
func Listed(formula *cnf.Formula, id cnf.ClauseID) string {
	if rule := At(formula, id); rule.Sort == layer.Group && rule.Text == "" {
		return Place(formula, id)
	}
	return Place(formula, id) + ": " + words.Printable(Text(formula, id))
}
