package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnQuantifiedCore(d *certificate.QuantifiedCore) {
	n.Headline = fmt.Sprintf("A minimal false subset has %d of the %s", len(d.Core), words.Count(n.formula.Clauses(), "clause"))
	n.add("The subset", fmt.Sprintf("Under the formula's quantifiers, no strategy satisfies %s. The variables that occur there are %s.",
		n.clauseList(d.Core), list(n.variablesOf(d.Core), n.variable)), n.clauseSetFigure(d.Core))
	n.Sections[len(n.Sections)-1].Clauses = n.clauseLines(d.Core)
	if d.Paths != nil {
		n.add("Why it is false", n.obstacle(d.Paths), n.chainFigures(d.Paths)...)
	} else {
		n.plays(d.Plays)
	}
	t := newTable("Without clause", "Change the strategy")
	for _, revision := range head(d.Strategies, mostRows) {
		changes := inForce(revision.Changes)
		t.row(plain(revision.Clause), listSome(head(changes, mostNamed), len(changes), func(c certificate.Conjunction) string {
			return n.label(c.Literal) + " " + whenTrue(c, n.label)
		}))
	}
	n.add("Why it is minimal", "If any one clause of the subset is removed, there is a strategy that satisfies the others.", figure{
		Table: t, Cut: firstOf(mostRows, len(d.Strategies), "row"),
		Caption: "Start with every existential variable false. Each row changes the strategy of the row above: it says when certain literals are true, and leaves the other variables as they were.",
	})
}

// inForce leaves out each conjunction that a later one on its variable replaces.
func inForce(conjunctions []certificate.Conjunction) (kept []certificate.Conjunction) {
	last := map[cnf.Variable]int{}
	for index, c := range conjunctions {
		last[c.Literal.Variable()] = index
	}
	for index, c := range conjunctions {
		if last[c.Literal.Variable()] == index {
			kept = append(kept, c)
		}
	}
	return kept
}

func whenTrue(c certificate.Conjunction, word func(cnf.Literal) string) string {
	if len(c.Of) == 0 {
		return "always"
	}
	return "exactly when the opponent plays " + list(c.Of, word)
}

func (n narrator) conjunctions(conjunctions []certificate.Conjunction) {
	if len(conjunctions) == 0 {
		n.add("The strategy", "Make every existential variable false. That satisfies every clause, whatever values the universal variables get.")
		return
	}
	conjunctions = inForce(conjunctions)
	t := newTable("Make true", "When")
	for _, c := range head(conjunctions, mostChips) {
		t.row(n.label(c.Literal), whenTrue(c, n.label))
	}
	n.addStrategy(len(conjunctions), t, append(each(head(conjunctions, mostListed), func(c certificate.Conjunction) string {
		return fmt.Sprintf("Make %s true %s.", n.literal(c.Literal), whenTrue(c, n.literal))
	}), "An existential variable that no move mentions is false."))
}

func (n narrator) plays(plays *certificate.Plays) {
	const first = "If the opponent makes every universal variable true"
	if plays.Replay == nil {
		n.play("The play", first, plays.Trace, plays.Conflict)
		return
	}
	start := fmt.Sprintf("If the opponent makes only the universal variable %s false", n.variable(plays.Replay.Universal))
	if len(plays.Trace) > 0 {
		n.play("The first play", first, plays.Trace, 0)
		start += ", the earlier moves stay as in the first play. From there"
	}
	n.play("The losing play", start, plays.Replay.Trace, plays.Conflict)
}

// play tells one trace, which ends in the conflict unless that is 0.
func (n narrator) play(title, start string, trace []certificate.Pair, conflict cnf.ClauseID) {
	sentence := start + ","
	var figures []figure
	if len(trace) > 0 {
		sentence += " the clauses force " + list(trace, func(step certificate.Pair) string { return n.literal(step.Literal) })
		figures = append(figures, n.traceFigure(trace, 0))
	}
	if len(trace) > 0 && conflict != 0 {
		sentence += ", and then"
	}
	if conflict != 0 {
		sentence += fmt.Sprintf(" %s is false", n.source(conflict))
		figures = append(figures, n.clauseFigure(conflict))
	}
	n.add(title, sentence+".", figures...)
}
