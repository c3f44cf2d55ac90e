package narrative

import (
	"reflect"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/proofs/certificate"
)

// editCaptions says, for each rule that edits the formula, what the rest of a witness is about.
var editCaptions = map[string]string{
	"assume":          "The proof is about the formula under this assignment.",
	"change-signs":    "The proof is about the formula with these signs changed.",
	"widen":           "The proof is about the formula with the literal added to this clause.",
	"shorten":         "The proof is about the formula with the literal deleted from this clause.",
	"negate":          "The proof is about the other clauses, and assumes that every literal of this clause is false.",
	"add-complements": "The proof is about the clauses together with a copy of each in which all signs are changed. The copies are numbered after the originals.",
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
