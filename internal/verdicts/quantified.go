package verdicts

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (f *Findings) OnQuantified(d *certificate.Quantified) {
	f.decides(d.Status)
	f.say("the quantified formula is %t", d.Status == certificate.StatusSatisfiable)
}

func (f *Findings) OnQuantifiedCore(d *certificate.QuantifiedCore) {
	f.decides(certificate.StatusUnsatisfiable)
	f.say("a minimal false subset of %s", words.Count(len(d.Core), "clause"))
}
