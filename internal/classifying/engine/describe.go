package engine

import (
	"fmt"
	"strconv"
	"strings"
	"text/template"
	"unicode"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mostListed is how many items a sentence names before it counts the rest.
const mostListed = 8

// Describe puts a checked witness into a sentence, as its class declares. Names
// of variables come from the formula's comments, with control characters escaped.
func Describe(formula *cnf.Formula, witness certificate.Witness) string {
	w := wording{formula}
	sentence, err := template.New("says").Funcs(template.FuncMap{
		"clause":     func(id cnf.ClauseID) string { return fmt.Sprint("clause ", id) },
		"clauses":    w.clauses,
		"literals":   func(literals []cnf.Literal) string { return list(literals, w.literal, ", ") },
		"literal":    w.literal,
		"variables":  w.variables,
		"matching":   w.matching,
		"crowded":    w.crowded,
		"chains":     func(chains []certificate.Chain) string { return list(chains, w.chain, " and ") },
		"difference": w.difference,
		"decimal":    shortDecimal,
		"count":      words.Count[int],
	}).Parse(sentenceFor(witness))
	var text strings.Builder
	if err == nil {
		err = sentence.Execute(&text, witness)
	}
	if err != nil {
		return "the witness cannot be described: " + err.Error()
	}
	return text.String()
}

type wording struct{ formula *cnf.Formula }

func list[T any](items []T, word func(T) string, beforeLast string) string {
	parts := lists.Map(items[:min(len(items), mostListed)], word)
	if len(items) > mostListed {
		parts, beforeLast = append(parts, fmt.Sprint(len(items)-mostListed, " more")), " and "
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + beforeLast + parts[len(parts)-1]
}

// named words a list, as in "no clause", "clause 2" or "clauses 2 and 5".
func named[T any](items []T, noun string, word func(T) string) string {
	switch {
	case len(items) == 0:
		return "no " + noun
	case len(items) > mostListed:
		return fmt.Sprintf("%s (%s, …)", words.Count(len(items), noun), list(items[:mostListed/2], word, ", "))
	case len(items) > 1:
		noun += "s"
	}
	return noun + " " + list(items, word, " and ")
}

func (w wording) clauses(ids []cnf.ClauseID) string {
	return named(ids, "clause", func(id cnf.ClauseID) string { return fmt.Sprint(id) })
}

func (w wording) variables(variables []cnf.Variable) string {
	return named(variables, "variable", func(v cnf.Variable) string { return w.literal(v.Literal(true)) })
}

func (w wording) literal(l cnf.Literal) string {
	if w.formula.Layer().Part(l.Variable()) != "" {
		return names.Label(w.formula, l)
	}
	name := w.formula.Name(l.Variable())
	if name == "" {
		return fmt.Sprint(l)
	}
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }) {
		name = strconv.Quote(name)
	}
	return fmt.Sprintf("%d (%s)", l, name)
}

func (w wording) matching(pairs []certificate.Pair) string {
	return list(pairs, func(pair certificate.Pair) string {
		return fmt.Sprintf("clause %d has %s", pair.Clause, w.literal(pair.Literal))
	}, ", ")
}

func (w wording) crowded(ids []cnf.ClauseID) string {
	used := make([]bool, w.formula.Variables()+1)
	for _, id := range ids {
		for _, l := range w.formula.Clause(id) {
			used[l.Variable()] = true
		}
	}
	variables := lists.Marked[cnf.Variable](used)
	verb := " use "
	if len(ids) == 1 {
		verb = " uses "
	}
	if len(variables) > mostListed {
		verb += "only "
	} else if len(variables) > 0 {
		verb += "only the "
	}
	return w.clauses(ids) + verb + w.variables(variables)
}

func (w wording) chain(chain certificate.Chain) string {
	parts := []string{w.literal(chain.From)}
	for index, link := range chain.Links {
		if index < mostListed/2 || index == len(chain.Links)-1 {
			parts = append(parts, w.literal(link.Literal))
		} else if index == mostListed/2 {
			parts = append(parts, "…")
		}
	}
	return strings.Join(parts, " → ")
}

func (w wording) difference(first, second []cnf.Literal) string {
	var variables []cnf.Variable
	for index, l := range first[:min(len(first), len(second))] {
		if l != second[index] {
			variables = append(variables, l.Variable())
		}
	}
	return w.variables(variables)
}

func shortDecimal(number certificate.Decimal) string {
	if len(number) <= 40 {
		return string(number)
	}
	return fmt.Sprintf("%s… (%d digits)", number[:20], len(number))
}
