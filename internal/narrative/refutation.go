package narrative

import (
	"fmt"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (w wording) unsatisfiable() string {
	return w.phrase("The {formula} is unsatisfiable: it has no {model}")
}

func refutedBy(lemmas int64) string {
	return fmt.Sprintf("The proof derives %s by unit propagation, and ends with the empty clause.", words.Count(lemmas, "lemma"))
}

func (n narrator) OnRefutation(*certificate.Refutation) {
	result := n.report.Result.(*certificate.RefutationResult)
	lemmas, rats := words.Count(result.Lemmas, "lemma"), words.Count(result.RATs, "RAT step")
	if result.End != certificate.EndComplete {
		n.Headline = "The refutation is unfinished"
		n.say("The verifier has checked %s and %s. They do not reach the empty clause, so they do not show that the formula is unsatisfiable.", lemmas, rats)
		return
	}
	n.Headline = n.unsatisfiable()
	n.add("The refutation", refutedBy(result.Lemmas))
	if result.RATs > 0 {
		n.add("The steps that may lose models", fmt.Sprintf("The refutation also has %s. Such a step adds a clause that need not follow from the others. It may remove some models, but never all of them.", rats))
	}
}
