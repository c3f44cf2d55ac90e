package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/classifying/minimality"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnSaturation(d *certificate.Saturation) {
	n.Headline = fmt.Sprintf("A minimal unsatisfiable subset of %s becomes saturated by adding %s", words.Count(len(d.Core), "clause"), words.Count(len(d.Additions), "literal"))
	n.say("A set of clauses is saturated if it is unsatisfiable, but becomes satisfiable when any clause is removed or gets one more literal.")
	n.forSets(nil).addCore("The subset", fmt.Sprintf("No assignment satisfies %s, but if any one of these clauses is removed, the others can be satisfied.", n.clauseList(d.Core)), d.Core)
	if len(d.Additions) > 0 {
		n.add("The additions", "Add "+list(d.Additions, func(p certificate.Pair) string {
			return fmt.Sprintf("%s to clause %d", n.literal(p.Literal), p.Clause)
		})+".", n.pairsFigure(d.Additions))
	}
	n.add("Why the result is saturated", fmt.Sprintf("A refutation of %s shows that the subset is still unsatisfiable after the additions. "+
		"No further literal can be added to a clause, because without that clause, every variable of the subset that it lacks can take either value.", words.Count(len(d.Refutation), "lemma")),
		n.lemmasFigure(d.Refutation))
}

func (n narrator) OnSplitting(d *certificate.Splitting) {
	sets := n.forSets(d.Grouping)
	n.Headline = n.phrase("The {formula} is unsatisfiable under both values of {variable} %s", n.variable(d.Variable))
	if shared := minimality.Shared(d); len(shared) == 0 {
		n.say("Each value has its own minimal unsatisfiable subset. The two have no %s in common, and such a splitting is called disjunctive.", sets.noun)
	} else {
		n.say("Each value has its own minimal unsatisfiable subset. The two have %s in common.", sets.memberList(shared))
	}
	for _, value := range []bool{true, false} {
		half := d.WhenFalse
		if value {
			half = d.WhenTrue
		}
		l := d.Variable.Literal(value)
		sentence := fmt.Sprintf("No assignment with %s satisfies %s, but if any one of these clauses is removed, the others can be satisfied.", n.literal(l), n.clauseList(half.Core))
		if d.Grouping != nil {
			sentence = fmt.Sprintf("Assume %s. %s", n.literal(l), sets.isMinimal(half.Core))
		}
		sets.addCore(fmt.Sprintf("When it is %t", value), sentence, half.Core, l)
	}
}
