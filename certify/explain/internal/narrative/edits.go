package narrative

import (
	"reflect"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/engine"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// editCaptions says, for each rule that edits the formula, what the rest of a witness is about.
var editCaptions = map[string]string{
	"assume":          "The proof is about the formula under this assignment.",
	"change-signs":    "The proof is about the formula with these signs changed.",
	"widen":           "The proof is about the formula with the literal added to this clause.",
	"shorten":         "The proof is about the formula with the literal deleted from this clause.",
	"negate":          "The proof is about the other clauses, with every literal of this one false.",
	"add-complements": "The proof is about the clauses and, numbered on from them, the same clauses with all signs changed.",
}

// witnessFigures draws a witness, and says if it is about an edited formula. The edit is
// the witness's first field, which is not drawn if it is empty.
func (w wording) witnessFigures(witness certificate.Witness) []figure {
	rules := engine.RulesOf(witness)
	rule := rules[0]
	if slices.Contains(rules, "add-complements") {
		rule, w.hasComplements = "add-complements", true
	}
	figures := w.fieldsFigures(witness)
	if editCaptions[rule] == "" || len(figures) == 0 {
		return figures
	}
	first := reflect.ValueOf(witness).Field(0)
	if first.Kind() == reflect.Slice && first.Len() == 0 {
		return figures
	}
	if changes, arePairs := reflect.TypeAssert[[]certificate.Pair](first); arePairs {
		figures[0] = w.pairsFigure(changes).titled("Changes")
	}
	figures[0].Caption = strings.TrimSpace(editCaptions[rule] + " " + figures[0].Caption)
	return figures
}

// lastClause returns the ID after which a proof numbers what it derives.
func (w wording) lastClause() int {
	if w.hasComplements {
		return 2 * w.formula.Clauses()
	}
	return w.formula.Clauses()
}

func (w wording) pairsFigure(pairs []certificate.Pair) figure {
	t := newTable("Clause", "Literal")
	for _, pair := range head(pairs, mostRows) {
		t.row(plain(pair.Clause), w.label(pair.Literal))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(pairs), "literal")}
}

func (w wording) shorteningsFigure(shortenings []certificate.Shortening) figure {
	t := newTable("In clause", "Delete", "Spare clause", "Refuted in")
	for _, s := range head(shortenings, mostRows) {
		t.row(plain(s.Clause), w.label(s.Literal), plain(s.Spare), words.Count(len(s.Refutation), "lemma"))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(shortenings), "deletion"),
		Caption: "After each deletion alone, the formula is unsatisfiable without the spare clause."}
}

func refutationsFigure(refutations [][]certificate.Lemma) figure {
	t := newTable("Refutation", "Lemmas")
	for index, refutation := range head(refutations, mostRows) {
		t.row(plain(index+1), plain(len(refutation)))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(refutations), "refutation"), Caption: "Each refutes its own edit of the formula."}
}

func (w wording) literalListsFigure(lists [][]cnf.Literal) figure {
	t := newTable("Number", "Literals")
	for index, literals := range head(lists, mostRows) {
		t.row(plain(index+1), listSome(head(literals, mostNamed), len(literals), w.label))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(lists), "list")}
}
