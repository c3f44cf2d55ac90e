package narrative

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
)

// A vocabulary has the words in which a page speaks of its subject.
type vocabulary struct{ formula, variable, model, on, off string }

var (
	ofFormulas = vocabulary{"formula", "variable", "model", "true", "false"}
	ofFeatures = vocabulary{"feature model", "feature", "product", "selected", "deselected"}
)

// phrase is fmt.Sprintf with the words in braces taken from the vocabulary. They are
// replaced only in the format, so users' names stay as they are.
func (w wording) phrase(format string, arguments ...any) string {
	the := w.the
	replacer := strings.NewReplacer("{formula}", the.formula, "{variable}", the.variable, "{model}", the.model, "{true}", the.on, "{false}", the.off)
	return fmt.Sprintf(replacer.Replace(format), arguments...)
}

// terms defines what a reader may not know who knows only feature models, or only SAT. A line has
// a term's spellings and its definition, which may use the terms of later lines.
//
//go:embed terms.txt
var terms string

// A glossary holds the terms that one output has defined so far.
type glossary map[string]bool

// toWords leaves a space after each word. A feature model is no model in the sense of the terms.
var toWords = strings.NewReplacer(",", " ", ".", " ", ":", " ", ";", " ", "\n", " ", ofFeatures.formula, "")

// define returns the definitions of the terms that this text is the first to use.
func (g glossary) define(text string) (definitions []string) {
	spaced := " " + toWords.Replace(strings.ToLower(text)) + " "
	isUsed := func(term string) bool {
		return strings.Contains(spaced, " "+term+" ") || strings.Contains(spaced, " "+term+"s ")
	}
	for line := range strings.Lines(terms) {
		spellings, definition, _ := strings.Cut(strings.TrimSpace(line), ": ")
		if !g[spellings] && slices.ContainsFunc(strings.Split(spellings, "|"), isUsed) {
			g[spellings], definitions = true, append(definitions, definition)
			spaced += toWords.Replace(definition)
		}
	}
	return definitions
}

func (e *Explanation) opening() string { return e.Headline + " " + strings.Join(e.Summary, " ") }

func (s section) prose() string {
	return fmt.Sprintln(s.Title, s.Definition, strings.Join(s.Sentences, " "))
}
