package defects

import (
	"cmp"
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Summary words the numbers of findings of every kind. One that was not looked for is undecided, as in "0 to 9 redundant rules".
func Summary(found *certificate.Lint) string { return SummaryOf(found, Kinds()) }

// SummaryOf is Summary for some kinds. It speaks of false-optional features only if any feature is optional.
func SummaryOf(found *certificate.Lint, kinds Set) string {
	if found.Void != nil {
		return "the model is void: it has no product"
	}
	var counts []string
	for _, kind := range kinds {
		if kind == Void || kind == FalseOptional && len(found.Scope.Optional) == 0 {
			continue
		}
		proved, undecided := kind.Counts(found)
		counts = append(counts, Amount(proved, undecided, kind.Noun))
	}
	return cmp.Or(rules.Join(counts, "and"), "the model is not void")
}

// Plurals is as in "dead features and redundant rules".
func Plurals(kinds Set) string {
	var nouns []string
	for _, kind := range kinds {
		nouns = append(nouns, kind.Noun+"s")
	}
	return rules.Join(nouns, "and")
}

// Amount words a number of findings, as in "no dead feature" or "2 to 5 dead features".
func Amount(proved, undecided int, noun string) string {
	switch {
	case undecided > 0:
		return fmt.Sprintf("%d to %d %ss", proved, proved+undecided, noun)
	case proved == 0:
		return "no " + noun
	}
	return words.Count(proved, noun)
}

// Open words what a stopped run has left undecided, a sentence for each question.
func Open(formula *cnf.Formula, found *certificate.Lint) (sentences []string) {
	const mostNamed = 8
	features := func(variables []cnf.Variable, question string) {
		if len(variables) == 0 {
			return
		}
		named := Names(formula, variables[:min(len(variables), mostNamed)])
		if len(variables) > mostNamed {
			named = append(named, fmt.Sprint(len(variables)-mostNamed, " more"))
		}
		sentences = append(sentences, fmt.Sprintf("%s may be %s: %s", words.Count(len(variables), "feature"), question, rules.Join(named, "and")))
	}
	features(found.Undecided.Dead, "dead")
	features(found.Undecided.FalseOptional, "false-optional")
	features(found.Undecided.Core, "core")
	features(found.Undecided.Equivalent, "tied to others")
	if count := len(found.Undecided.Redundant); count > 0 {
		sentences = append(sentences, words.Count(count, "rule")+" may be redundant")
	}
	return sentences
}

// Names returns what sentences call the variables.
func Names(formula *cnf.Formula, variables []cnf.Variable) (names []string) {
	for _, variable := range variables {
		names = append(names, rules.Name(formula, variable))
	}
	return names
}
