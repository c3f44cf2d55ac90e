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
	n.Headline = fmt.Sprintf("%s from %s", words.Count(result.Listed, "uniform sample"), n.countModels(result.Total, 12))
	n.say("The certificate counts the {model}s exactly, which gives each one a number. The random seed %s then picks a number for each sample. "+
		"Every {model} has the same chance each time, so one may be picked twice.", header.Seed)
	n.say("No check can rule out that the maker of the certificate tried many seeds, or many ways to count, and kept the samples that suited them.")
	if result.End != certificate.EndComplete {
		n.say("The run was asked for %s, and stopped early.", words.Count(header.Samples, "sample"))
	}
	n.picked(header.Projection, result, "sample")
}

func (n narrator) OnListing(header *certificate.Listing) {
	result := n.report.Result.(*certificate.ListResult)
	if !n.hasModelsToPick(header.Projection, result) {
		return
	}
	if result.End == certificate.EndComplete {
		n.say("The certificate counts the {model}s exactly, which gives each one a number. It then lists each {model} once, in that order.")
	} else {
		n.say("The certificate counts the {model}s exactly, which numbers them from 0. It then lists %s, starting with number %s.",
			words.Count(result.Listed, n.the.model), shorten(result.First.String(), longestName))
	}
	if shard := header.Shard; shard != nil && shard.Count > 1 {
		n.say("This certificate is shard %d of %d. Give all the shards to satcert verify to prove that together they list every {model}.", shard.Index, shard.Count)
	}
	n.picked(header.Projection, result, n.the.model)
}

// hasModelsToPick states the count that comes first.
func (n narrator) hasModelsToPick(projection []cnf.Variable, result *certificate.ListResult) bool {
	if result.Total == nil {
		n.countHeadline(projection, result.End, new(big.Int))
		n.say("No {model} is listed, because that needs an exact count first, and the count did not finish.")
		return false
	}
	n.countHeadline(projection, certificate.EndComplete, result.Total)
	if result.Total.Sign() == 0 {
		n.say("The count is 0, so there is nothing to list.")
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
	n.add("The "+noun+"s", n.phrase("The first %s has %s {true}.", noun, n.trueIn(n.census.first[0])), n.gridFigures(shown, int(result.Listed), noun)...)
	n.addCensus(projection, noun, noun == n.the.model && result.End == certificate.EndComplete)
}

func (w wording) trueIn(model []cnf.Literal) string {
	trues := slices.DeleteFunc(slices.Clone(names.Shown(w.formula, model)), func(l cnf.Literal) bool { return l < 0 })
	if len(trues) == 0 {
		return "no " + w.the.variable
	}
	return list(trues, w.literal)
}
