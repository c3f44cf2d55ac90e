package verification

import (
	"math/big"
	"strconv"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

func (s *statement) OnMinimalModels(d *certificate.MinimalModels) {
	tally := s.report.Result.(certificate.MinimalTally)
	s.listing = &jsonListing{Complete: tally.End == certificate.EndComplete, End: tally.End, Models: strconv.Itoa(tally.Models), Projection: d.Projection}
	s.soFar = words.Count(tally.Models, "minimal model")
	s.sayEnd(tally.End)
	s.sayProjection(d.Projection)
	if tally.Models > 0 {
		s.status = certificate.StatusSatisfiable
	} else if s.listing.Complete {
		s.status = certificate.StatusUnsatisfiable
	}
	setDetails(s, struct {
		Minimal bool `json:"minimal"`
	}{true})
}

// OnMinimalModels has only a lower bound, even from a whole list, unless that is empty.
func (f *facts) OnMinimalModels(d *certificate.MinimalModels) {
	tally := f.report.Result.(certificate.MinimalTally)
	isWhole := tally.End == certificate.EndComplete
	f.models(big.NewInt(int64(tally.Models)), isWhole && tally.Models == 0, d.Projection)
	f.whole = isWhole
}
