package proofs

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// joinCounts adds up the shards of a count. Only complete ones are held to the same
// pieces, so an incomplete one counts only if it is alone.
func joinCounts(sources []Source, outcomes []outcome, unfinished error) (Report, error) {
	first := outcomes[0].document.(*certificate.Count)
	joined := &certificate.CountResult{Models: new(big.Int)}
	complete, weight := map[int]bool{}, new(big.Rat)
	var pieces []certificate.Piece
	for index, o := range outcomes {
		header, _ := o.document.(*certificate.Count)
		if reason := misfit(first, header, complete); reason != "" {
			return Report{}, sources[index].blame(&Rejection{Reason: reason})
		}
		result := o.result.(*certificate.CountResult)
		if complete[header.Shard.Index] = result.End == certificate.EndComplete; !complete[header.Shard.Index] {
			continue
		}
		if pieces != nil && !reflect.DeepEqual(pieces, header.Pieces) {
			return Report{}, sources[index].blame(&Rejection{Reason: "the shard is from another run: its pieces differ"})
		}
		pieces = header.Pieces
		joined.Models.Add(joined.Models, result.Models)
		weight.Add(weight, cmp.Or(result.Weight, new(big.Rat)))
	}
	if len(outcomes) == 1 {
		joined.Own = outcomes[0].result.(*certificate.CountResult)
		joined.Models = joined.Own.Models
	}
	if !slices.ContainsFunc(outcomes, outcome.isLeftUnread) {
		unfinished = nil // a shard with no end line is named below
	}
	unfinished = cmp.Or(largestShortfall(outcomes), unfinished, nameMissing(complete, first.Shard.Count))
	if unfinished == nil {
		joined.End = certificate.EndComplete
	}
	if unfinished == nil && first.Weights != nil {
		joined.Weight = weight
	}
	return Report{Document: first, Result: joined}, unfinished
}

// misfit says why a header cannot join the shards that are given, if it cannot.
func misfit(first, header *certificate.Count, given map[int]bool) string {
	if header == nil || header.Shard == nil {
		return "several certificates must be the shards of one count, and this is not a shard"
	}
	if _, isRepeated := given[header.Shard.Index]; isRepeated {
		return fmt.Sprintf("shard %d is given twice", header.Shard.Index)
	}
	// No projection shows every variable and an empty one none, and DeepEqual tells them apart.
	if header.Shard.Count != first.Shard.Count || !reflect.DeepEqual(header.Projection, first.Projection) || !reflect.DeepEqual(header.Weights, first.Weights) {
		return "the shard is from another run: its count of shards, its projection or its weights differ"
	}
	return ""
}

// largestShortfall returns the limits that would do for every shard, or nil if these do.
func largestShortfall(outcomes []outcome) error {
	var largest base.Shortfall
	for _, o := range outcomes {
		own, _ := errors.AsType[base.Shortfall](o.err)
		largest = base.Shortfall{Work: max(largest.Work, own.Work), Memory: max(largest.Memory, own.Memory)}
	}
	if largest == (base.Shortfall{}) {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrUnfinished, largest)
}
