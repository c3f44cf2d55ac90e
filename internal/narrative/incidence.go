package narrative

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

const (
	mostRows     = 12 // of a drawing or a table
	clauseRoom   = 36 // characters for a clause in a drawing
	sentenceRoom = 72 // characters for a clause in a table or a tooltip
)

// clauseSetFigure joins clauses to their variables, which shows a Hall violator as
// a longer column beside a shorter one.
func (w wording) clauseSetFigure(ids []cnf.ClauseID) figure {
	f := figure{Caption: fmt.Sprintf("%s and %s. A line joins a clause to each of its variables, and is dashed if the variable is negated there.",
		words.Count(len(ids), "clause"), words.Count(len(w.variablesOf(ids)), "variable"))}
	f.Drawing, f.Cut = w.drawIncidence(each(head(ids, mostRows), func(id cnf.ClauseID) certificate.Pair {
		return certificate.Pair{Clause: id}
	}), len(ids))
	return f
}

func (w wording) matchingFigure(pairs []certificate.Pair) figure {
	f := figure{Caption: "The matching has " + words.Count(len(pairs), "pair") + ". A thick line joins each clause to the variable that is matched to it."}
	f.Drawing, f.Cut = w.drawIncidence(head(pairs, mostRows), len(pairs))
	return f
}

// drawIncidence draws some of count clauses. A pair's literal, unless it is 0, is
// matched to the clause and drawn beside it.
func (w wording) drawIncidence(pairs []certificate.Pair, count int) (d *drawing, cut string) {
	const pitch, span, mostVariables = lineHeight + 6, 96, mostRows + 4
	variables := w.variablesBeside(pairs)
	cut = firstOf(len(pairs), count, "clause")
	if hidden := len(variables) - mostVariables; hidden > 0 {
		cut += fmt.Sprintf(" Not drawn: %s of these clauses.", words.Count(hidden, "more variable"))
		variables = variables[:mostVariables]
	}
	var clauseTop, variableTop int
	if len(pairs) > 0 && pairs[0].Literal == 0 {
		clauseTop, variableTop = max(0, len(variables)-len(pairs))*pitch/2, max(0, len(pairs)-len(variables))*pitch/2
	}
	d = &drawing{Sideways: true}
	d.column(each(pairs, w.clauseBox), margin, margin+clauseTop, pitch)
	first := d.column(each(variables, func(variable cnf.Variable) box {
		return box{Text: w.label(variable.Literal(true)), Detail: []string{w.variable(variable)}, Style: positive}
	}), d.Width+span, margin+variableTop, pitch)
	for row, pair := range pairs {
		for _, l := range w.clause(pair.Clause) {
			if at := slices.Index(variables, l.Variable()); at >= 0 {
				d.across(edge{From: row, To: first + at, Style: occurrenceStyle(l, pair.Literal)})
			}
		}
	}
	return d, cut
}

// variablesBeside lists the matched variables, then the clauses' other ones.
func (w wording) variablesBeside(pairs []certificate.Pair) (variables []cnf.Variable) {
	for _, pair := range pairs {
		if pair.Literal != 0 {
			variables = append(variables, pair.Literal.Variable())
		}
	}
	others := w.variablesOf(each(pairs, func(pair certificate.Pair) cnf.ClauseID { return pair.Clause }))
	return append(variables, slices.DeleteFunc(others, func(variable cnf.Variable) bool { return slices.Contains(variables, variable) })...)
}

func occurrenceStyle(l, matched cnf.Literal) style {
	switch {
	case l.Variable() == matched.Variable():
		return chosen
	case l < 0:
		return negated
	}
	return ordinary
}

func (w wording) clauseBox(pair certificate.Pair) box {
	literals := w.clause(pair.Clause)
	return box{
		Text: fmt.Sprintf("%d: %s", pair.Clause, w.disjunction(literals, clauseRoom)), Style: ordinary,
		Detail: []string{w.source(pair.Clause), w.disjunction(literals, sentenceRoom)},
	}
}
