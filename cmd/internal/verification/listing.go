package verification

import (
	"io"
	"math/big"
	"strconv"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (s *statement) OnListing(header *certificate.Listing) {
	result := s.report.Result.(*certificate.ListResult)
	s.listing = &jsonListing{result.End == certificate.EndComplete, result.End, strconv.FormatUint(result.Listed, 10), header.Projection}
	s.soFar = words.Count(result.Listed, "model")
	switch {
	case s.listing.Complete:
		s.say("%s, complete", s.soFar)
	case result.Total == nil:
		s.say("%s, as the count did not finish (%s)", s.soFar, result.End)
	default:
		s.say("%s of %v, from the index %v", s.soFar, result.Total, result.First)
	}
	s.sayProjection(header.Projection)
	setDetails(s, struct {
		Total string `json:"total,omitzero"`
		First string `json:"first,omitzero"`
		Order string `json:"order,omitzero"`
	}{decimalOf(result.Total), decimalOf(result.First), result.Order})
}

func (s *statement) OnSample(header *certificate.Sample) {
	result := s.report.Result.(*certificate.ListResult)
	s.soFar = words.Count(result.Listed, "sample")
	switch {
	case result.Total == nil:
		s.say("%s, as the count did not finish (%s)", s.soFar, result.End)
	case result.Total.Sign() == 0:
		s.say("no sample, as the formula has no model")
	case result.End == certificate.EndComplete:
		s.say("%s from %s, drawn by the seed %s", s.soFar, words.Count(result.Total, "model"), header.Seed)
	default:
		s.say("%s from %s, drawn by the seed %s; %d were asked for (%s)", s.soFar, words.Count(result.Total, "model"), header.Seed, header.Samples, result.End)
	}
	s.sayProjection(header.Projection)
	setDetails(s, struct {
		Complete   bool                `json:"complete"`
		End        certificate.Ending  `json:"end,omitzero"`
		Samples    uint64              `json:"samples"`
		Seed       certificate.Decimal `json:"seed"`
		Total      string              `json:"total,omitzero"`
		Projection []cnf.Variable      `json:"projection,omitzero"`
	}{result.End == certificate.EndComplete, result.End, result.Listed, header.Seed, decimalOf(result.Total), header.Projection})
}

func (s *statement) sayProjection(projection []cnf.Variable) {
	if projection != nil {
		s.say("projected on %s", words.Variables(s.formula, projection))
	}
}

func decimalOf(number *big.Int) string {
	if number == nil {
		return ""
	}
	return number.String()
}

func (f *facts) OnListing(header *certificate.Listing) { f.picked(header.Projection) }

func (f *facts) OnSample(header *certificate.Sample) { f.picked(header.Projection) }

// picked records the count that the models came from. It is exact even if they are not all there.
func (f *facts) picked(projection []cnf.Variable) {
	result := f.report.Result.(*certificate.ListResult)
	f.over(projection)
	f.whole = result.End == certificate.EndComplete
	if f.stopped = !f.whole; result.Total != nil {
		f.count(result.Total)
	}
}

// Printer returns a function that prints checked models over the projection as the flags
// ask, and one that ends the output. They are for a command that checks its own models.
func (f ModelFlags) Printer(output io.Writer, formula *cnf.Formula, projection []cnf.Variable) (onModel func([]cnf.Literal) error, finish func() error) {
	var options proofs.Options
	printer := f.newModelPrinter(output, formula, &options)
	if options.OnStart != nil {
		options.OnStart(&certificate.Sample{Projection: projection})
	}
	return options.OnModel, printer.Flush
}
