package narrative

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Bounds on text that comes from a file, in characters.
const (
	longestName     = 60
	longestLabel    = 28
	longestFileName = 200
	longestReason   = 600
)

const mostListed = 8 // items in a sentence

// shorten makes text printable and drops its middle if it is too long. Generated
// names tend to differ at the end.
func shorten(text string, most int) string {
	characters := []rune(words.Printable(text))
	if len(characters) <= most {
		return string(characters)
	}
	return string(characters[:most/2]) + "…" + string(characters[len(characters)-(most-1)/2:])
}

// A wording names a formula's parts. It takes any number, in the formula or not.
type wording struct {
	formula   *cnf.Formula
	the       vocabulary
	longNames *strings.Replacer
	// hasComplements says that the proof at hand is about the clauses and their complements.
	hasComplements bool
}

func newWording(formula *cnf.Formula) wording {
	var replacements []string
	for variable := 1; variable <= formula.Variables(); variable++ {
		if name := formula.Name(cnf.Variable(variable)); len(name) > longestName {
			short := "(" + shorten(name, longestName) + ")"
			replacements = append(replacements, "("+name+")", short, "("+strconv.Quote(name)+")", short)
		}
	}
	w := wording{formula: formula, the: ofFormulas, longNames: strings.NewReplacer(replacements...)}
	if formula.Layer().Features != nil {
		w.the = ofFeatures
	}
	return w
}

// describe words a checked witness as its class declares.
func (w wording) describe(witness certificate.Witness) string {
	return words.Printable(w.longNames.Replace(classes.Describe(w.formula, witness)))
}

// literal words a literal for a sentence, as in "-2 (Motor)". In a feature tree, whose
// author has seen no numbers, it is "-Motor".
func (w wording) literal(l cnf.Literal) string {
	if w.formula.Layer().Part(l.Variable()) != "" {
		return names.Label(w.formula, l)
	}
	if w.formula.Layer().Features != nil {
		return shorten(names.Label(w.formula, l), longestName)
	}
	if name := w.formula.Name(l.Variable()); name != "" {
		return fmt.Sprintf("%d (%s)", l, shorten(name, longestName))
	}
	return fmt.Sprint(l)
}

func (w wording) variable(variable cnf.Variable) string { return w.literal(variable.Literal(true)) }

// label words a literal for a picture, as in "¬Motor" or "x2".
func (w wording) label(l cnf.Literal) string {
	name := shorten(cmp.Or(w.formula.Name(l.Variable()), w.formula.Layer().Part(l.Variable())), longestLabel)
	if name == "" {
		name = fmt.Sprint("x", l.Variable())
	}
	if l < 0 {
		return "¬" + name
	}
	return name
}

// clause returns nil for an ID that is no clause of the formula.
func (w wording) clause(id cnf.ClauseID) []cnf.Literal {
	if !w.formula.HasClause(id) {
		return nil
	}
	return w.formula.Clause(id)
}

// source names a clause of the formula, or one that the proof has derived.
func (w wording) source(id cnf.ClauseID) string {
	if int(id) > w.formula.Clauses() {
		return fmt.Sprint("lemma ", id)
	}
	return fmt.Sprint("clause ", id)
}

// disjunction writes out a clause, and cuts it after two literals or more if it
// needs more than that many characters.
func (w wording) disjunction(literals []cnf.Literal, room int) string {
	if len(literals) == 0 {
		return "the empty clause"
	}
	text := w.label(literals[0])
	for index, l := range literals[1:] {
		longer := text + " ∨ " + w.label(l)
		if index > 0 && len([]rune(longer)) > room {
			return fmt.Sprintf("%s ∨ %d more", text, len(literals)-1-index)
		}
		text = longer
	}
	return text
}

// variablesOf returns the clauses' variables in order of first use.
func (w wording) variablesOf(ids []cnf.ClauseID) (variables []cnf.Variable) {
	seen := make([]bool, w.formula.Variables()+1)
	for _, id := range ids {
		for _, l := range w.clause(id) {
			if !seen[l.Variable()] {
				variables, seen[l.Variable()] = append(variables, l.Variable()), true
			}
		}
	}
	return variables
}

// list words the first items, as in "1, 2 and 7 more".
func list[T any](items []T, word func(T) string) string {
	if len(items) == mostListed+1 { // "1 more" would be no shorter
		return listSome(items, len(items), word)
	}
	return listSome(head(items, mostListed), len(items), word)
}

func listSome[T any](items []T, count int, word func(T) string) string {
	worded := each(items, word)
	if count > len(items) {
		worded = append(worded, fmt.Sprint(count-len(items), " more"))
	}
	return cmp.Or(rules.Join(worded, "and"), "none")
}

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }

func each[T, U any](items []T, convert func(T) U) (results []U) {
	for _, item := range items {
		results = append(results, convert(item))
	}
	return results
}

func plain[T any](item T) string { return fmt.Sprint(item) }

// firstOf says what a figure leaves out, if anything.
func firstOf(shown, count int, noun string) string {
	if shown >= count {
		return ""
	}
	return fmt.Sprintf("Only the first %d of %s are shown.", shown, words.Count(count, noun))
}

// magnitude writes a number of more than that many digits as in "1.23e45". It
// rounds down, so a lower bound stays one.
func magnitude(digits string, most int) string {
	if len(digits) <= most {
		return digits
	}
	return fmt.Sprintf("%s.%se%d", digits[:1], digits[1:3], len(digits)-1)
}

func approximate(number *big.Int, mostDigits int) string {
	if digits := number.String(); len(digits) > mostDigits {
		return "about " + magnitude(digits, mostDigits)
	}
	return number.String()
}

func (w wording) countModels(models *big.Int, mostDigits int) string {
	return words.Count(approximate(models, mostDigits), w.the.model)
}

// capital is for the project's own words, which start with an ASCII character.
func capital(text string) string {
	if text == "" || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
