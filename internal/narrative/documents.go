package narrative

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnSolution(document *certificate.Solution) {
	n.Headline = n.unsatisfiable()
	if document.Status == certificate.StatusSatisfiable {
		model := document.Model[:n.formula.Layer().Own]
		n.Headline = n.phrase("The {formula} is satisfiable: it has a {model}")
		n.add(n.phrase("The {model}"), n.assignment(model), n.literalsFigure(model))
		return
	}
	if verdict := document.Membership; verdict != nil {
		n.add("The reason", fmt.Sprintf("The formula is %s: %s.", verdict.Class, n.describe(verdict.Witness)), n.witnessFigures(verdict.Witness)...)
		return
	}
	n.add("The refutation", refutedBy(int64(len(document.Refutation))), n.lemmasFigure(document.Refutation))
}

// assignment words a model by its true variables.
func (w wording) assignment(model []cnf.Literal) string {
	switch trues := slices.DeleteFunc(slices.Clone(model), func(l cnf.Literal) bool { return l < 0 }); len(trues) {
	case 0:
		return w.phrase("In this {model}, every {variable} is {false}.")
	case len(model):
		return w.phrase("In this {model}, every {variable} is {true}.")
	default:
		return w.phrase("This {model} has %s {true}, and every other {variable} {false}.", list(trues, w.literal))
	}
}

func (n narrator) OnQuantified(document *certificate.Quantified) {
	n.Headline = fmt.Sprintf("The quantified formula is %t", document.Status == certificate.StatusSatisfiable)
	switch {
	case document.Strategy != nil:
		n.strategy(document.Strategy)
	case document.Conjunctions != nil:
		n.conjunctions(document.Conjunctions)
	case document.Plays != nil:
		n.plays(document.Plays)
	case document.Paths != nil:
		n.add("Why it is false", n.obstacle(document.Paths), n.chainFigures(document.Paths)...)
	default:
		n.add("Why it is false", fmt.Sprintf("Clause %d is empty, so nothing satisfies it.", document.Conflict))
	}
}

func (n narrator) strategy(moves []certificate.Move) {
	if len(moves) == 0 {
		n.add("The strategy", "No strategy is needed: there is no existential variable to set, and no clause can become false.")
		return
	}
	value := func(move certificate.Move, word func(cnf.Literal) string) string {
		switch {
		case move.Copies == 0:
			return plain(move.Literal > 0)
		case (move.Literal > 0) == (move.Copies > 0):
			return "equal to " + word(move.Copies.Variable().Literal(true))
		}
		return "the opposite of " + word(move.Copies.Variable().Literal(true))
	}
	t := newTable("Make", "Value")
	for _, move := range head(moves, mostChips) {
		t.row(n.label(move.Literal.Variable().Literal(true)), value(move, n.label))
	}
	n.addStrategy(len(moves), t, each(head(moves, mostListed), func(move certificate.Move) string {
		return fmt.Sprintf("Make %s %s.", n.variable(move.Literal.Variable()), value(move, n.literal))
	}))
}

// addStrategy takes the first of so many moves, as a table and in sentences.
func (n narrator) addStrategy(moves int, t *table, first []string) {
	opening := fmt.Sprintf("Whatever values the universal variables get, this strategy of %s satisfies every clause. %s",
		words.Count(moves, "move"), firstOf(mostListed, moves, "move"))
	sentences := append([]string{strings.TrimSpace(opening)}, first...)
	n.Sections = append(n.Sections, section{Title: "The strategy", Sentences: sentences, Figures: []figure{{Table: t, Cut: firstOf(mostChips, moves, "move")}}})
}

// obstacle words the three cases of Aspvall, Plass and Tarjan.
func (w wording) obstacle(paths []certificate.Chain) string {
	from, to := paths[0].From, endOf(paths[0])
	switch {
	case len(paths) == 1:
		return fmt.Sprintf("The universal literal %s implies the universal literal %s, but the opponent can make the first true and the second false.", w.literal(from), w.literal(to))
	case from == -to:
		return fmt.Sprintf("The literals %s and %s imply each other, so both values of the variable lead to a contradiction.", w.literal(from), w.literal(to))
	}
	return fmt.Sprintf("The literal %s must equal the universal literal %s, but the opponent chooses that one later.", w.literal(from), w.literal(to))
}

func (n narrator) OnReduction(d *certificate.Reduction) {
	present := 0
	for range n.formula.All() {
		present++
	}
	n.Headline = fmt.Sprintf("The lean kernel for %s autarkies has %d of the %s", d.System, len(d.Kernel), words.Count(n.formula.Clauses(), "clause"))
	n.say("The lean kernel is what remains once every clause that such an autarky satisfies is removed. The formula is satisfiable if and only if its kernel is.")
	n.sayTranslation()
	if tautologies := n.formula.Clauses() - present; tautologies > 0 {
		n.say("The file has %s with both a literal and its negation. Such a clause is always true, so it is not in the kernel.", words.Count(tautologies, "clause"))
	}
	removal, leanness := declared.DispatchSystem(d, systems{n.wording})
	if removed := present - len(d.Kernel); removed > 0 {
		n.add("The autarkies", fmt.Sprintf("%s removes %s.", removal.Sentences[0], words.Count(removed, "clause")), removal.Figures...)
	}
	if len(d.Kernel) == 0 {
		n.add("The kernel", "No clause is left, so the formula is satisfiable.")
		return
	}
	n.add("The kernel", fmt.Sprintf("The kernel consists of %s. %s.", n.clauseList(d.Kernel), leanness.Sentences[0]),
		append([]figure{n.clauseSetFigure(d.Kernel).titled("Kernel")}, leanness.Figures...)...)
}

func part[T any](w wording, sentence, title string, field T) section {
	return section{Sentences: []string{sentence}, Figures: w.fieldFigures(title, reflect.ValueOf(field), 0)}
}

func (w wording) clauseList(ids []cnf.ClauseID) string {
	if len(ids) == 1 {
		return w.source(ids[0])
	}
	return "clauses " + list(ids, plain)
}

func (n narrator) OnFalsification(document *certificate.Falsification) {
	n.Headline = n.phrase("No {model} agrees with the assignment")
	sentence := fmt.Sprintf("Clause %d is empty, so nothing satisfies it.", document.Clause)
	if clause := n.clause(document.Clause); len(clause) > 0 {
		sentence = fmt.Sprintf("The assignment has %s, so every literal of clause %d is false.",
			list(clause, func(l cnf.Literal) string { return n.literal(-l) }), document.Clause)
	}
	n.add("The false clause", sentence, n.clauseFigure(document.Clause), n.literalsFigure(document.Assignment).titled("Assignment"))
}
