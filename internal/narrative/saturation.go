package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnSaturation(d *certificate.Saturation) {
	n.Headline = fmt.Sprintf("A minimal unsatisfiable subset of %s is saturated with %s added", words.Count(len(d.Core), "clause"), words.Count(len(d.Additions), "literal"))
	n.say("A saturated formula is minimally unsatisfiable, and has a model once any literal is added to any clause.")
	n.forSets(nil).addCore("The subset", fmt.Sprintf("No assignment satisfies %s, and without any one of these clauses the rest has a model.", n.clauseList(d.Core)), d.Core)
	if len(d.Additions) > 0 {
		n.add("The additions", "Add "+list(d.Additions, func(p certificate.Pair) string {
			return fmt.Sprintf("%s to clause %d", n.literal(p.Literal), p.Clause)
		})+".", n.pairsFigure(d.Additions))
	}
	n.add("Why the result is saturated", fmt.Sprintf("With the additions, the empty clause follows in %s. "+
		"Without any one clause, each variable of the subset that is outside that clause can take both values.", words.Count(len(d.Refutation), "lemma")),
		n.lemmasFigure(d.Refutation))
}

func (n narrator) OnSplitting(d *certificate.Splitting) {
	sets := n.forSets(d.Grouping)
	n.Headline = "The formula is unsatisfiable under both values of variable " + n.variable(d.Variable)
	if shared := minimality.Shared(d); len(shared) == 0 {
		n.say("The two minimal unsatisfiable subsets share no %s, so the splitting is disjunctive.", sets.noun)
	} else {
		n.say("The two minimal unsatisfiable subsets share %s.", sets.memberList(shared))
	}
	for _, value := range []bool{true, false} {
		half := d.WhenFalse
		if value {
			half = d.WhenTrue
		}
		l := d.Variable.Literal(value)
		sentence := fmt.Sprintf("No assignment with %s satisfies %s, and without any one of these clauses one does.", n.literal(l), n.clauseList(half.Core))
		if d.Grouping != nil {
			sentence = fmt.Sprintf("Take only the assignments with %s. %s", n.literal(l), sets.isMinimal(half.Core))
		}
		sets.addCore(fmt.Sprintf("When it is %t", value), sentence, half.Core, l)
	}
}
