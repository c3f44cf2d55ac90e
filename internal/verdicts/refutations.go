package verdicts

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (p *Proved) OnRefutation(*certificate.Refutation) {
	result := p.report.Result.(*certificate.RefutationResult)
	p.SoFar = words.Count(result.Lemmas, "lemma") + " and " + words.Count(result.RATs, "RAT step")
	if result.End != certificate.EndComplete {
		return
	}
	p.decides(certificate.StatusUnsatisfiable)
	p.say("the formula is %s", p.Fields.Status)
}
