package narrative

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func (n narrator) OnSample(header *certificate.Sample) {
	result := n.report.Result.(*certificate.ListResult)
	if !n.hasModelsToPick(header.Projection, result) {
		return
	}
	n.Headline = fmt.Sprintf("%s from %s", words.Count(result.Listed, "uniform sample"), countModels(result.Total, 12))
	n.say("The count is exact, and gives each model an index. Each sample is the model whose index the seed %s picks, with the same chance for all, so one may come twice.", header.Seed)
	n.say("Whoever made the certificate could have tried many seeds or graphs and kept these draws, which no check can rule out.")
	if result.End != certificate.EndComplete {
		n.say("The certificate is for %s, and stops early.", words.Count(header.Samples, "sample"))
	}
	n.picked(header.Projection, result, "sample")
}

func (n narrator) OnListing(header *certificate.Listing) {
	result := n.report.Result.(*certificate.ListResult)
	if !n.hasModelsToPick(header.Projection, result) {
		return
	}
	if result.End == certificate.EndComplete {
		n.say("The count gives each model an index, and each is listed once, in that order.")
	} else {
		n.say("The count is exact, and gives each model an index from 0. This file lists %s, from the index %s on.",
			words.Count(result.Listed, "model"), shorten(result.First.String(), longestName))
	}
	if shard := header.Shard; shard != nil && shard.Count > 1 {
		n.say("It is shard %d of %d, counted from 0. Give all the shards to satcert verify to prove that they hold every model.", shard.Index, shard.Count)
	}
	n.picked(header.Projection, result, "model")
}

// hasModelsToPick states the count that comes first.
func (n narrator) hasModelsToPick(projection []cnf.Variable, result *certificate.ListResult) bool {
	if result.Total == nil {
		n.countHeadline(projection, result.End, new(big.Int))
		n.say("Models come only after an exact count, and the count did not finish.")
		return false
	}
	n.countHeadline(projection, certificate.EndComplete, result.Total)
	if result.Total.Sign() == 0 {
		n.say("The count shows that, so none is listed.")
	}
	return result.Total.Sign() > 0
}

func (n narrator) picked(projection []cnf.Variable, result *certificate.ListResult, noun string) {
	n.projection(projection)
	if result.Listed == 0 {
		return
	}
	shown := n.newGrid(projection)
	for _, model := range n.census.first {
		shown.add(model)
	}
	n.add("The "+noun+"s", fmt.Sprintf("The first %s makes %s true.", noun, n.trueIn(n.census.first[0])), n.gridFigures(shown, int(result.Listed), noun)...)
	n.addCensus(projection, noun, noun == "model" && result.End == certificate.EndComplete)
}

func (w wording) trueIn(model []cnf.Literal) string {
	trues := slices.DeleteFunc(slices.Clone(names.Shown(w.formula, model)), func(l cnf.Literal) bool { return l < 0 })
	if len(trues) == 0 {
		return "no variable"
	}
	return list(trues, w.literal)
}
