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

func (p *Proved) OnCount(header *certificate.Count) {
	result := p.report.Result.(*certificate.CountResult)
	p.sayModels(result.End, result.Models, header.Projection)
	switch {
	case result.Weight != nil && p.hasOtherWeights:
		p.say("weight %s, by weights other than this file's", result.Weight.RatString())
	case result.Weight != nil:
		p.say("weight %s", result.Weight.RatString())
	case header.Weights != nil:
		p.say("no weight is proved, as the count is not complete")
	}
	setDetails(p, struct {
		OtherWeights bool       `json:"other_weights,omitzero"`
		Shard        *loneShard `json:"shard,omitzero"`
	}{p.hasOtherWeights, p.sayShard(header, result.Own)})
	p.models(result.Models, result.End == certificate.EndComplete)
	p.Weight = result.Weight
}

// A loneShard is what a shard of a count proves by itself. The numbers of complete shards
// with one cut add up.
type loneShard struct {
	certificate.Shard `json:",embed"`
	Cut               string `json:"cut"`
	Complete          bool   `json:"complete"`
	Weight            string `json:"weight,omitzero"`
}

func (p *Proved) sayShard(header *certificate.Count, own *certificate.CountResult) *loneShard {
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
		p.SoFar += " of the weight " + shard.Weight
	}
	if shard.Complete {
		p.SoFar += fmt.Sprintf(", which is all of shard %d in the cut %.32s", shard.Index, shard.Cut)
	}
	return shard
}

func (p *Proved) OnListing(header *certificate.Listing) {
	result := p.report.Result.(*certificate.ListResult)
	p.Fields.Listing = &Listing{result.End == certificate.EndComplete, result.End, strconv.FormatUint(result.Listed, 10), header.Projection}
	p.SoFar = words.Count(result.Listed, "model")
	switch {
	case p.Fields.Listing.Complete:
		p.say("%s, complete", p.SoFar)
	case result.Total == nil:
		p.say("%s, as the count did not finish (%s)", p.SoFar, result.End)
	default:
		p.say("%s of %v, from the index %v", p.SoFar, result.Total, result.First)
	}
	p.sayProjection(header.Projection)
	setDetails(p, struct {
		Total string `json:"total,omitzero"`
		First string `json:"first,omitzero"`
		Order string `json:"order,omitzero"`
	}{decimalOf(result.Total), decimalOf(result.First), result.Order})
	p.picked(result)
}

func (p *Proved) OnSample(header *certificate.Sample) {
	result := p.report.Result.(*certificate.ListResult)
	p.SoFar = words.Count(result.Listed, "sample")
	switch {
	case result.Total == nil:
		p.say("%s, as the count did not finish (%s)", p.SoFar, result.End)
	case result.Total.Sign() == 0:
		p.say("no sample, as the formula has no model")
	case result.End == certificate.EndComplete:
		p.say("%s from %s, drawn by the seed %s", p.SoFar, words.Count(result.Total, "model"), header.Seed)
	default:
		p.say("%s from %s, drawn by the seed %s; %d were asked for (%s)", p.SoFar, words.Count(result.Total, "model"), header.Seed, header.Samples, result.End)
	}
	p.sayProjection(header.Projection)
	setDetails(p, struct {
		Complete   bool                `json:"complete"`
		End        certificate.Ending  `json:"end,omitzero"`
		Samples    uint64              `json:"samples"`
		Seed       certificate.Decimal `json:"seed"`
		Total      string              `json:"total,omitzero"`
		Projection []cnf.Variable      `json:"projection,omitzero"`
	}{result.End == certificate.EndComplete, result.End, result.Listed, header.Seed, decimalOf(result.Total), header.Projection})
	p.picked(result)
}

func decimalOf(number *big.Int) string {
	if number == nil {
		return ""
	}
	return number.String()
}

// picked records the count that the models came from. It is exact even if they are not all there.
func (p *Proved) picked(result *certificate.ListResult) {
	p.IsWhole = result.End == certificate.EndComplete
	p.stopped, p.listsModels = !p.IsWhole, true
	if result.Total != nil {
		p.count(result.Total)
	}
}
