package verdicts

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (p *Proved) OnQuantified(d *certificate.Quantified) {
	p.decides(d.Status)
	p.say("the quantified formula is %t", d.Status == certificate.StatusSatisfiable)
}

func (p *Proved) OnQuantifiedCore(d *certificate.QuantifiedCore) {
	p.decides(certificate.StatusUnsatisfiable)
	p.say("a minimal false subset of %s", words.Count(len(d.Core), "clause"))
}
