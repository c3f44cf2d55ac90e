package archive

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
)

// A Share is a shard's place in its run.
type Share struct {
	certificate.Shard
	// Run is the same for the shards that belong together, if their inputs and flags are the same.
	Run string
	// Skip tells apart the files of a shard that was resumed.
	Skip certificate.Decimal
}

// ShareOf returns nil for a certificate that is no shard.
func ShareOf(document certificate.Document) *Share {
	var share Share
	var shard *certificate.Shard
	switch d := document.(type) {
	case *certificate.Count:
		shard, share.Run = d.Shard, fmt.Sprint("weighted ", d.Weights != nil)
	case *certificate.Enumeration:
		shard = d.Shard
	case *certificate.Listing:
		shard, share.Skip = d.Shard, d.Skip
	}
	if shard == nil {
		return nil
	}
	share.Shard, share.Run = *shard, fmt.Sprint(document.Head().Kind, shard.Count, share.Run)
	return &share
}

// A shardedRun is the accepted shards that share their inputs, their flags, their kind and their number.
type shardedRun struct {
	first  Result
	shards map[Share]Digest
}

// joinShards checks the shards of each run together, since each alone proves only its share.
func (s store) joinShards(checked []Result, check Checker) []Result {
	runs := map[string]*shardedRun{}
	var inOrder []*shardedRun
	for _, result := range checked {
		if result.Share == nil {
			continue
		}
		key := runKey(result)
		if runs[key] == nil {
			runs[key] = &shardedRun{result, map[Share]Digest{}}
			inOrder = append(inOrder, runs[key])
		}
		// A shard that was stopped and run again is there twice, and the longer file has got further.
		shards, digest := runs[key].shards, result.Entry.Certificate
		if earlier, isRepeated := shards[*result.Share]; !isRepeated || s.sizeOf(digest) > s.sizeOf(earlier) {
			shards[*result.Share] = digest
		}
	}
	var results []Result
	for _, run := range inOrder {
		results = append(results, s.join(run, check))
	}
	return results
}

// runKey leaves out the names of the files, which may differ from machine to machine.
func runKey(shard Result) string {
	var inputs []Digest
	for _, input := range shard.Entry.Formula.subjects() {
		inputs = append(inputs, input.Digest.SHA256)
	}
	slices.Sort(inputs)
	return fmt.Sprintf("%q %q %q", inputs, shard.Entry.Flags, shard.Share.Run)
}

func (s store) join(run *shardedRun, check Checker) Result {
	var digests []Digest
	byIndex := func(a, b Share) int { return cmp.Or(cmp.Compare(a.Index, b.Index), cmp.Compare(a.Skip, b.Skip)) }
	for _, share := range slices.SortedFunc(maps.Keys(run.shards), byIndex) {
		digests = append(digests, run.shards[share])
	}
	posed := s.caseOf(*run.first.Entry, digests...)
	posed.IsWholeRun = true
	proof, err := check(posed)
	result := Result{Command: run.first.Command, Entry: run.first.Entry}
	// Each shard is true, so shards that do not fit together refute nothing.
	if result.settle(proof, err); result.Outcome == Rejected {
		result.settle(proof, fmt.Errorf("%w: %v", proofs.ErrUnfinished, err))
	}
	return result
}
