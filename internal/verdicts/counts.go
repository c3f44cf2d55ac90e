package verdicts

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math/big"
	"strconv"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (f *Findings) OnCount(header *certificate.Count) {
	result := f.report.Result.(*certificate.CountResult)
	f.sayModels(result.End, result.Models, header.Projection)
	switch {
	case result.Weight != nil && f.hasOtherWeights:
		f.say("weight %s, by weights other than this file's", result.Weight.RatString())
	case result.Weight != nil:
		f.say("weight %s", result.Weight.RatString())
	case header.Weights != nil:
		f.say("no weight is proved, as the count is not complete")
	}
	setDetails(f, struct {
		OtherWeights bool       `json:"other_weights,omitzero"`
		Shard        *loneShard `json:"shard,omitzero"`
	}{f.hasOtherWeights, f.sayShard(header, result.Own)})
	f.models(result.Models, result.End == certificate.EndComplete, header.Projection)
	f.weight = result.Weight
	f.IgnoresWeights = header.Weights == nil && f.formula.Weighted()
}

// A loneShard is what a shard of a count proves by itself. The numbers of complete shards
// with one cut add up.
type loneShard struct {
	certificate.Shard `json:",embed"`
	Cut               string `json:"cut"`
	Complete          bool   `json:"complete"`
	Weight            string `json:"weight,omitzero"`
}

func (f *Findings) sayShard(header *certificate.Count, own *certificate.CountResult) *loneShard {
	if own == nil {
		return nil
	}
	run := *header
	run.Shard = &certificate.Shard{Count: header.Shard.Count}
	digest := sha256.New()
	_ = certificate.Write(digest, &run) // it was read as JSON
	shard := &loneShard{Shard: *header.Shard, Cut: hex.EncodeToString(digest.Sum(nil)), Complete: own.End == certificate.EndComplete}
	if own.Weight != nil {
		shard.Weight = own.Weight.RatString()
		f.SoFar += " of the weight " + shard.Weight
	}
	if shard.Complete {
		f.SoFar += fmt.Sprintf(", which is all of shard %d in the cut %.32s", shard.Index, shard.Cut)
	}
	return shard
}

func (f *Findings) OnListing(header *certificate.Listing) {
	result := f.report.Result.(*certificate.ListResult)
	f.Fields.Listing = &Listing{result.End == certificate.EndComplete, result.End, strconv.FormatUint(result.Listed, 10), header.Projection}
	f.SoFar = words.Count(result.Listed, "model")
	switch {
	case f.Fields.Listing.Complete:
		f.say("%s, complete", f.SoFar)
	case result.Total == nil:
		f.say("%s, as the count did not finish (%s)", f.SoFar, result.End)
	default:
		f.say("%s of %v, from the index %v", f.SoFar, result.Total, result.First)
	}
	f.sayProjection(header.Projection)
	setDetails(f, struct {
		Total string `json:"total,omitzero"`
		First string `json:"first,omitzero"`
		Order string `json:"order,omitzero"`
	}{decimalOf(result.Total), decimalOf(result.First), result.Order})
	f.picked(result, header.Projection)
}

func (f *Findings) OnSample(header *certificate.Sample) {
	result := f.report.Result.(*certificate.ListResult)
	f.SoFar = words.Count(result.Listed, "sample")
	switch {
	case result.Total == nil:
		f.say("%s, as the count did not finish (%s)", f.SoFar, result.End)
	case result.Total.Sign() == 0:
		f.say("no sample, as the formula has no model")
	case result.End == certificate.EndComplete:
		f.say("%s from %s, drawn by the seed %s", f.SoFar, words.Count(result.Total, "model"), header.Seed)
	default:
		f.say("%s from %s, drawn by the seed %s; %d were asked for (%s)", f.SoFar, words.Count(result.Total, "model"), header.Seed, header.Samples, result.End)
	}
	f.sayProjection(header.Projection)
	setDetails(f, struct {
		Complete   bool                `json:"complete"`
		End        certificate.Ending  `json:"end,omitzero"`
		Samples    uint64              `json:"samples"`
		Seed       certificate.Decimal `json:"seed"`
		Total      string              `json:"total,omitzero"`
		Projection []cnf.Variable      `json:"projection,omitzero"`
	}{result.End == certificate.EndComplete, result.End, result.Listed, header.Seed, decimalOf(result.Total), header.Projection})
	f.picked(result, header.Projection)
}

func decimalOf(number *big.Int) string {
	if number == nil {
		return ""
	}
	return number.String()
}

// picked records the count that the models came from. It is exact even if they are not all there.
func (f *Findings) picked(result *certificate.ListResult, projection []cnf.Variable) {
	f.over(projection)
	f.whole = result.End == certificate.EndComplete
	f.stopped, f.listsModels = !f.whole, true
	if result.Total != nil {
		f.count(result.Total)
	}
}
