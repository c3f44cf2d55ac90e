package narrative

import (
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

// terms defines what a reader may not know who knows only feature models, or only SAT.
// A definition may use a term that comes later in the list.
var terms = []struct{ spellings, definition string }{
	{"core feature|newly core|longer core", "A core feature is in every product."},
	{"dead feature|newly dead|longer dead", "A dead feature is in no product."},
	{"product", "A product is a selection of features that keeps every rule."},
	{"rule", "A rule is one statement of the file, such as a constraint or a relation of the feature tree."},
	{"component", "A component is a piece of the problem that shares no undecided variable with the rest, so the counts of components are multiplied."},
	{"split", "A split tries a variable both ways, true and false, and treats the two cases separately."},
	{"fixed variable", "A variable is fixed if only one value is possible, and free if either value will do, which doubles the count."},
	{"shard", "A shard is one of several jobs into which a run was divided. Shards are numbered from 0."},
	{"helper", "A helper is a variable that was added when the file was translated into clauses."},
	{"universal|existential", "A quantified formula is a game: an opponent sets the universal variables, and we set the existential ones so as to satisfy every clause."},
	{"witness", "A witness is evidence, quick to check, that the formula is or is not in a class."},
	{"backdoor", "A backdoor is a set of variables such that, whatever values they get, the rest of the formula is in the class."},
	{"class|classes", "A class is a family of formulas that share some structure, which often makes them easy to solve."},
	{"autarky|autarkies", "An autarky gives values to some variables, and satisfies every clause that contains any of them."},
	{"matched|matching", "A matching gives each clause one of its variables, and no variable to two clauses. A formula that has one is matched."},
	{"pure", "A literal is pure if its negation occurs in no clause that is still to be satisfied."},
	{"pivot", "A pivot is a variable that Gaussian elimination expresses by the other variables."},
	{"refutation", "A refutation is a proof that some clauses cannot all be satisfied. It derives the empty clause, which is always false."},
	{"resolution|resolves", "Resolution on a variable joins a clause that contains it with one that contains its negation, and leaves that variable out."},
	{"lemma", "A lemma is a clause that the proof derives from earlier clauses."},
	{"unit propagation", "Unit propagation finds a clause in which all literals but one are false, makes that one true, and repeats."},
	{"model", "A model is an assignment of true or false to the variables that satisfies the formula."},
	{"clause", "A clause is a list of literals, of which at least one must be true."},
	{"literal", "A literal is a variable or its negation, which is written with - or ¬."},
}

// A glossary holds the terms that one output has defined so far.
type glossary map[string]bool

// toWords leaves a space after each word. A feature model is no model in the sense of the terms.
var toWords = strings.NewReplacer(",", " ", ".", " ", ":", " ", ";", " ", ofFeatures.formula, "")

// define returns the definitions of the terms that this text is the first to use.
func (g glossary) define(text string) (definitions []string) {
	spaced := " " + toWords.Replace(strings.ToLower(text)) + " "
	for _, term := range terms {
		isUsed := func(spelling string) bool {
			return strings.Contains(spaced, " "+spelling+" ") || strings.Contains(spaced, " "+spelling+"s ")
		}
		if !g[term.spellings] && slices.ContainsFunc(strings.Split(term.spellings, "|"), isUsed) {
			g[term.spellings], definitions = true, append(definitions, term.definition)
			spaced += toWords.Replace(term.definition)
		}
	}
	return definitions
}

// prose returns the sentences above the first section.
func (e *Explanation) prose() string { return e.Headline + " " + strings.Join(e.Summary, " ") }

func (s section) prose() string {
	return s.Title + " " + s.Definition + " " + strings.Join(s.Sentences, " ")
}

func (f figure) prose() string { return f.Title + " " + f.Caption }
