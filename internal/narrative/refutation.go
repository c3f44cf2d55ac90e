package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (n narrator) OnRefutation(*certificate.Refutation) {
	result := n.report.Result.(*certificate.RefutationResult)
	lemmas, rats := words.Count(result.Lemmas, "lemma"), words.Count(result.RATs, "RAT step")
	if result.End != certificate.EndComplete {
		n.Headline = "The refutation is unfinished"
		n.say("It was checked for %s and %s. They do not reach the empty clause, so they say nothing of the formula.", lemmas, rats)
		return
	}
	n.Headline = "The formula is unsatisfiable"
	n.add("The refutation", fmt.Sprintf("Unit propagation derives %s, ending in the empty clause, which no assignment satisfies.", lemmas))
	if result.RATs > 0 {
		n.add("The steps that may lose models", fmt.Sprintf("The refutation also has %s. Such a step adds a clause that need not follow from the others, but that leaves a model if they have one.", rats))
	}
}
