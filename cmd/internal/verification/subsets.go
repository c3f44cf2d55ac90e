package verification

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (s *statement) OnSaturation(d *certificate.Saturation) {
	s.status = certificate.StatusUnsatisfiable
	s.say("a minimal unsatisfiable subset of %s, which is saturated with %s added", words.Count(len(d.Core), "clause"), words.Count(len(d.Additions), "literal"))
}

func (s *statement) OnSplitting(d *certificate.Splitting) {
	s.status = certificate.StatusUnsatisfiable
	s.say("a minimal unsatisfiable subset of %s with variable %s true, and one of %d with it false",
		words.Count(len(d.WhenTrue.Core), "clause"), words.Literal(s.formula, d.Variable.Literal(true)), len(d.WhenFalse.Core))
}

func (s *statement) OnQuantifiedCore(d *certificate.QuantifiedCore) {
	s.status = certificate.StatusUnsatisfiable
	s.say("a minimal false subset of %s", words.Count(len(d.Core), "clause"))
}

func (f *facts) OnSaturation(*certificate.Saturation) { f.noModel() }

func (f *facts) OnSplitting(*certificate.Splitting) { f.noModel() }

func (f *facts) OnQuantifiedCore(*certificate.QuantifiedCore) { f.noModel() }
