package verification

import (
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (s *statement) OnRefutation(*certificate.Refutation) {
	result := s.report.Result.(*certificate.RefutationResult)
	s.soFar = words.Count(result.Lemmas, "lemma") + " and " + words.Count(result.RATs, "RAT step")
	if result.End != certificate.EndComplete {
		return
	}
	s.status = certificate.StatusUnsatisfiable
	s.say("the formula is %s", s.status)
}
