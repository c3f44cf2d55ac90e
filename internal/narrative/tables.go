package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func newTable(header ...string) *table { return &table{Header: header} }

func (t *table) row(texts ...string) {
	t.Rows = append(t.Rows, each(texts, func(text string) cell { return cell{Text: text} }))
}

// addBars ends each row with its number, and a bar in proportion to the largest.
func (t *table) addBars(decimals []certificate.Decimal) {
	largest := big.NewInt(1)
	numbers := each(decimals, func(decimal certificate.Decimal) *big.Int {
		number := new(big.Int)
		if _, isNumber := number.SetString(string(decimal), 10); isNumber && number.Cmp(largest) > 0 {
			largest.Set(number)
		}
		return number
	})
	for index, number := range numbers {
		length := number.Div(number.Mul(number, big.NewInt(100)), largest).Int64()
		t.Rows[index] = append(t.Rows[index], cell{Text: magnitude(string(decimals[index]), 12), Bar: max(1, int(length))})
	}
}

func (w wording) weightsFigure(autarkies []certificate.LinearAutarky) figure {
	t, count := newTable("Autarky", "Literal", "Weight"), 0
	var weights []certificate.Decimal
	for index, autarky := range autarkies {
		for _, weight := range head(autarky, mostRows-len(weights)) {
			t.row(plain(index+1), w.label(weight.Literal))
			weights = append(weights, weight.Weight)
		}
		count += len(autarky)
	}
	t.addBars(weights)
	return figure{Table: t, Cut: firstOf(mostRows, count, "weight"),
		Caption: "In every clause that earlier autarkies have left, the literals that an autarky makes true weigh at least as much as those that it makes false."}
}

func (w wording) multipliersFigure(multipliers []certificate.Multiplier) figure {
	t := newTable("Clause", "Literals", "Factor")
	var factors []certificate.Decimal
	for _, multiplier := range head(multipliers, mostRows) {
		t.row(plain(multiplier.Clause), w.disjunction(w.clause(multiplier.Clause), clauseRoom))
		factors = append(factors, multiplier.Factor)
	}
	t.addBars(factors)
	return figure{Table: t, Cut: firstOf(mostRows, len(multipliers), "clause"),
		Caption: "If each clause is counted as often as its factor says, every variable occurs equally often with each sign."}
}

func (w wording) rankFigure(rank certificate.Rank) figure {
	t := newTable("Clause", "Pivot")
	for _, pivot := range head(rank.Pivots, mostRows) {
		t.row(plain(pivot.Clause), w.label(pivot.Literal))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(rank.Pivots), "pivot"),
		Caption: fmt.Sprintf("Gaussian elimination modulo %d finds %s.", rank.Prime, words.Count(len(rank.Pivots), "pivot"))}
}

// lemmasFigure shows the end of a refutation, where it reaches the empty clause.
func (w wording) lemmasFigure(lemmas []certificate.Lemma) figure {
	f := figure{Table: newTable("Lemma", "Literals", "From"), Caption: "Each lemma follows by unit propagation from the clauses and lemmas whose numbers are in the last column."}
	skipped := max(0, len(lemmas)-mostRows)
	for index, lemma := range lemmas[skipped:] {
		f.Table.row(plain(w.lastClause()+1+skipped+index), w.disjunction(lemma.Literals, sentenceRoom), list(lemma.Hints, plain))
	}
	if skipped > 0 {
		f.Cut = fmt.Sprintf("Only the last %d of %d lemmas are shown.", mostRows, len(lemmas))
	}
	return f
}

func (w wording) resolutionsFigure(refutations []certificate.Resolution) figure {
	t := newTable("Refutation", "Derived clauses", "Starts from clauses")
	for index, refutation := range head(refutations, mostRows) {
		premises := slices.DeleteFunc(slices.Concat(refutation...), func(id cnf.ClauseID) bool { return int(id) > w.lastClause() })
		slices.Sort(premises)
		t.row(plain(index+1), plain(len(refutation)), list(slices.Compact(premises), plain))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(refutations), "refutation"),
		Caption: "Each refutation derives the empty clause by resolution. The variables that it resolves on are deleted from all clauses before the next one starts."}
}

func (w wording) rotationsFigure(rotations []certificate.Rotation) figure {
	t := newTable("Flip", "The one false clause")
	for _, rotation := range head(rotations, mostRows) {
		t.row(listSome(head(rotation.Flip, mostNamed), len(rotation.Flip), func(variable cnf.Variable) string { return w.label(variable.Literal(true)) }),
			w.clauseBox(certificate.Pair{Clause: rotation.Clause}).Text)
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(rotations), "assignment"),
		Caption: "Start with every variable false, and flip the variables of each row in turn. After each row, only the clause in that row is false."}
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
		Caption: "Delete the literal of any one row from its clause. The formula is then unsatisfiable even without the spare clause of that row."}
}

func refutationsFigure(refutations [][]certificate.Lemma) figure {
	t := newTable("Refutation", "Lemmas")
	for index, refutation := range head(refutations, mostRows) {
		t.row(plain(index+1), plain(len(refutation)))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(refutations), "refutation"), Caption: "Each refutation is about a slightly changed copy of the formula."}
}

func (w wording) literalListsFigure(lists [][]cnf.Literal) figure {
	t := newTable("Number", "Literals")
	for index, literals := range head(lists, mostRows) {
		t.row(plain(index+1), listSome(head(literals, mostNamed), len(literals), w.label))
	}
	return figure{Table: t, Cut: firstOf(mostRows, len(lists), "list")}
}
