package verification

import "github.com/satcert/satcert/proofs/certificate"

func (s *statement) OnCount(header *certificate.Count) {
	result := s.report.Result.(*certificate.CountResult)
	s.sayModels(result.End, result.Models, header.Projection)
}
