package proofs

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/counts"
)

// A span is the indexes from first up to stop, which is not among them.
type span struct{ first, stop *big.Int }

// A stretch is the models that one listing holds.
type stretch struct {
	span
	source Source
}

// joinListings adds up listings. Those with the same order give each model the same
// index, so they hold every model exactly once if they hold every index exactly once.
// That needs no end line, so the file of a run that was killed counts as far as it goes.
func joinListings(sources []Source, outcomes []outcome, unfinished error) (Report, error) {
	header := outcomes[0].document.(*certificate.Listing)
	joined, stretches, err := gatherStretches(header, sources, outcomes)
	if err != nil {
		return Report{}, err
	}
	report := Report{Document: header, Result: joined}
	var gaps []span
	if joined.Total != nil {
		if gaps, err = gapsBetween(stretches, joined.Total); err != nil {
			return Report{}, err
		}
	}
	// What a limit has left unread could be anything, even if the other files hold every model.
	for _, o := range outcomes {
		if o.isLeftUnread() {
			return report, o.err
		}
	}
	isWhole := joined.Total != nil && gaps == nil
	switch isAlone := len(outcomes) == 1; {
	case isAlone && unfinished != nil:
		return report, unfinished
	case isWhole:
		joined.End = certificate.EndComplete
	case isAlone && (header.Shard == nil || header.Shard.Count == 1):
		if joined.End = outcomes[0].result.Ending(); joined.End == certificate.EndComplete {
			joined.End = certificate.EndLimit // it has skipped some
		}
	case joined.Total == nil:
		return report, cmp.Or(unfinished, fmt.Errorf("%w: no listing has an exact count", ErrUnfinished))
	default:
		return report, cmp.Or(unfinished, nameGaps(gaps, joined.Total, outcomes))
	}
	return report, nil
}

func gatherStretches(first *certificate.Listing, sources []Source, outcomes []outcome) (joined *certificate.ListResult, stretches []stretch, err error) {
	joined = &certificate.ListResult{}
	for index, o := range outcomes {
		header, isListing := o.document.(*certificate.Listing)
		if !isListing {
			return nil, nil, sources[index].blame(&Rejection{Reason: "a listing goes only with other listings, and this is not one"})
		}
		// No projection shows every variable, and an empty one shows none.
		if (header.Projection == nil) != (first.Projection == nil) || !slices.Equal(header.Projection, first.Projection) {
			return nil, nil, sources[index].blame(&Rejection{Reason: "the listing is from another run: its projection differs"})
		}
		result, _ := o.result.(*certificate.ListResult)
		if result == nil || result.Total == nil {
			continue
		}
		if joined.Total == nil {
			joined.Total, joined.Order, joined.First = result.Total, result.Order, result.First
		}
		if result.Order != joined.Order {
			return nil, nil, sources[index].blame(&Rejection{Reason: "the listing is from another run: its graph has the models in another order"})
		}
		if result.First.Cmp(joined.First) < 0 {
			joined.First = result.First
		}
		if result.Listed > 0 {
			stop := new(big.Int).Add(result.First, new(big.Int).SetUint64(result.Listed))
			stretches = append(stretches, stretch{span{result.First, stop}, sources[index]})
			joined.Listed += result.Listed
		}
	}
	return joined, stretches, nil
}

// gapsBetween returns the indexes that no stretch holds, and rejects one that two hold.
func gapsBetween(stretches []stretch, total *big.Int) (gaps []span, err error) {
	slices.SortStableFunc(stretches, func(a, b stretch) int { return a.first.Cmp(b.first) })
	reached := new(big.Int)
	for _, s := range append(stretches, stretch{span: span{total, total}}) {
		switch s.first.Cmp(reached) {
		case -1:
			return nil, s.source.blame(&Rejection{Reason: fmt.Sprintf("the model with the index %v is in another listing too", s.first)})
		case 1:
			gaps = append(gaps, span{reached, s.first})
		}
		reached = s.stop
	}
	return gaps, nil
}

// nameGaps names the shards that the gaps are in, or else the first gap.
func nameGaps(gaps []span, total *big.Int, outcomes []outcome) error {
	whole := &certificate.Shard{Count: 1}
	count := cmp.Or(outcomes[0].document.(*certificate.Listing).Shard, whole).Count
	complete := map[int]bool{}
	for _, o := range outcomes {
		shard := cmp.Or(o.document.(*certificate.Listing).Shard, whole)
		if count == 1 || shard.Count != count {
			return fmt.Errorf("%w: no listing has the models from the index %v up to %v", ErrUnfinished, gaps[0].first, gaps[0].stop)
		}
		first, stop := counts.ShardStart(total, shard.Index, count), counts.ShardStart(total, shard.Index+1, count)
		place, _ := slices.BinarySearchFunc(gaps, first, func(gap span, first *big.Int) int { return cmp.Or(gap.stop.Cmp(first), -1) })
		complete[shard.Index] = first.Cmp(stop) == 0 || place == len(gaps) || gaps[place].first.Cmp(stop) >= 0
	}
	// A gap is in some shard, so one is named. The verdict does not rest on that.
	return cmp.Or(nameMissing(complete, count), ErrUnfinished)
}
