package verdicts

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (f *Findings) OnRefutation(*certificate.Refutation) {
	result := f.report.Result.(*certificate.RefutationResult)
	f.SoFar = words.Count(result.Lemmas, "lemma") + " and " + words.Count(result.RATs, "RAT step")
	if result.End != certificate.EndComplete {
		return
	}
	f.decides(certificate.StatusUnsatisfiable)
	f.say("the formula is %s", f.Fields.Status)
}
