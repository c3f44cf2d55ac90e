package narrative

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// fieldsFigures draws each field of a witness by its type, so that a new class
// needs no code here.
func (w wording) fieldsFigures(witness certificate.Witness) (figures []figure) {
	value := reflect.ValueOf(witness)
	var clause cnf.ClauseID // which a trace may end by falsifying
	for _, content := range value.Fields() {
		if id, isClause := reflect.TypeAssert[cnf.ClauseID](content); isClause {
			clause = id
		}
	}
	for field, content := range value.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		figures = append(figures, w.fieldFigures(name, content, clause)...)
	}
	return figures
}

func (w wording) fieldFigures(name string, content reflect.Value, clause cnf.ClauseID) []figure {
	if content.Kind() == reflect.Slice && content.Len() == 0 {
		return nil
	}
	var f figure
	switch field := content.Interface().(type) {
	case cnf.ClauseID:
		f = w.clauseFigure(field)
	case []cnf.ClauseID:
		f = w.clauseSetFigure(field)
	case []cnf.Literal:
		f = w.literalsFigure(field)
	case cnf.Literal:
		f = w.literalsFigure([]cnf.Literal{field})
	case [][]cnf.Literal:
		f = w.literalListsFigure(field)
	case [][]certificate.Lemma:
		f = refutationsFigure(field)
	case []certificate.Shortening:
		f = w.shorteningsFigure(field)
	case []cnf.Variable:
		f = w.namesFigure(field, mostChips, ordinary)
	case []certificate.Pair:
		if name == "matching" || name == "surplus" || !w.isTrace(field) { // a matching can be a trace by chance
			f = w.matchingFigure(field)
		} else {
			f = w.traceFigure(field, clause)
		}
	case []certificate.Chain:
		return w.chainFigures(field)
	case []certificate.Lemma:
		f = w.lemmasFigure(field)
	case []certificate.Resolution:
		f = w.resolutionsFigure(field)
	case []certificate.LinearAutarky:
		f = w.weightsFigure(field)
	case []certificate.Multiplier:
		f = w.multipliersFigure(field)
	case certificate.Rank:
		f = w.rankFigure(field)
	case []certificate.Rotation:
		f = w.rotationsFigure(field)
	case []certificate.TreeLine:
		tree := newSketch(w.formula.Variables())
		for index := range field {
			tree.add(&field[index])
		}
		tree.finish()
		f = w.treeFigure(tree)
	case certificate.Decimal:
		f.Chips = []chip{{Text: magnitude(string(field), longestName), Style: ordinary}}
	default:
		if content.Kind() == reflect.Slice && content.Type().Elem().Kind() == reflect.Struct {
			f = w.recordsFigure(content)
		} else {
			f.Chips = []chip{{Text: shorten(fmt.Sprint(field), longestReason), Style: ordinary}}
		}
	}
	return []figure{f.titled(capital(strings.ReplaceAll(name, "-", " ")))}
}

// titled gives the figure a title, unless it has one of its own.
func (f figure) titled(title string) figure {
	f.Title = cmp.Or(f.Title, title)
	return f
}

const mostChips = 32

func (w wording) literalChip(l cnf.Literal) chip {
	if l < 0 {
		return chip{w.label(l), w.literal(l), negative}
	}
	return chip{w.label(l), w.literal(l), positive}
}

func (w wording) literalsFigure(literals []cnf.Literal) figure {
	return figure{Chips: each(head(literals, mostChips), w.literalChip), Cut: firstOf(mostChips, len(literals), "literal")}
}

func (w wording) clauseFigure(id cnf.ClauseID) figure {
	f := w.literalsFigure(w.clause(id)).titled(capital(w.source(id)))
	if !w.formula.HasClause(id) { // a formula keeps none of a tautology's literals
		f.Caption = "It contains both a literal and its negation, so it is always true."
	} else if f.Chips == nil {
		f.Caption = "It is empty."
	}
	for at := len(f.Chips) - 1; at > 0; at-- {
		f.Chips = slices.Insert(f.Chips, at, chip{Text: "∨", Style: joint})
	}
	return f
}
