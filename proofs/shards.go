package proofs

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/trees"
)

// A Source is a certificate that is opened when its turn comes.
type Source struct {
	// Name, unless empty, starts each error about this certificate.
	Name string
	Open func() (io.ReadCloser, error)
}

// VerifyShards checks the shards of one enumeration, listing or count, and that together they
// hold every model exactly once. One source may be a certificate of any kind. Shards
// are checked on all cores, or in turn on the caller's goroutine if the options have
// a callback. The results are as for Verify.
func VerifyShards(ctx context.Context, formula *cnf.Formula, sources []Source, options Options) (Report, error) {
	if err := Supports(formula); err != nil {
		return Report{}, err
	}
	if len(sources) == 0 {
		return Report{}, errors.New("there is no certificate to check")
	}
	options.turn = new(sync.Mutex)
	outcomes := verifyEach(ctx, formula, sources, options)
	var unfinished error
	for _, o := range outcomes {
		if o.err != nil && !errors.Is(o.err, ErrUnfinished) {
			return Report{}, o.err
		}
		unfinished = cmp.Or(unfinished, o.err)
	}
	if slices.ContainsFunc(outcomes, func(o outcome) bool { return o.err != nil && o.result == nil }) {
		return Report{}, unfinished // a file was stopped in its first object, and could be anything
	}
	if _, isListing := outcomes[0].document.(*certificate.Listing); isListing {
		return joinListings(sources, outcomes, unfinished)
	}
	if header, isCount := outcomes[0].document.(*certificate.Count); isCount && header.Shard != nil {
		return joinCounts(sources, outcomes, unfinished)
	}
	if only := outcomes[0]; len(outcomes) == 1 && only.tree() == nil {
		return Report{Document: only.document, Result: only.result}, unfinished
	}
	missing, err := fitTogether(sources, outcomes)
	if err != nil {
		return Report{}, err
	}
	tree := sum(outcomes)
	report := Report{Document: outcomes[0].document, Result: tree, Tree: tree}
	unfinished = cmp.Or(unfinished, missing)
	if unfinished != nil {
		report.Tree.End = ""
	}
	return report, unfinished
}

func verifyEach(ctx context.Context, formula *cnf.Formula, sources []Source, options Options) []outcome {
	outcomes := make([]outcome, len(sources))
	slots := make(chan struct{}, runtime.GOMAXPROCS(0))
	var group sync.WaitGroup
	for index, source := range sources {
		if options.hasCallback() {
			outcomes[index] = source.verify(ctx, formula, options)
			continue
		}
		slots <- struct{}{}
		group.Go(func() {
			outcomes[index] = source.verify(ctx, formula, options)
			<-slots
		})
	}
	group.Wait()
	return outcomes
}

func (s Source) verify(ctx context.Context, formula *cnf.Formula, options Options) outcome {
	input, err := s.Open()
	if err != nil {
		return outcome{err: err}
	}
	defer input.Close()
	result := verifyOne(ctx, formula, input, options)
	result.err = s.blame(result.err)
	return result
}

func (s Source) blame(err error) error {
	if err == nil || s.Name == "" {
		return err
	}
	return fmt.Errorf("%s: %w", s.Name, err)
}

// fitTogether rejects files that are not shards of one run, each given once. It
// returns apart an error that names the shards that are missing or incomplete.
func fitTogether(sources []Source, outcomes []outcome) (missing, err error) {
	first, _ := outcomes[0].document.(*certificate.Enumeration)
	if len(outcomes) == 1 && (first.Shard == nil || first.Shard.Count == 1) {
		return nil, nil
	}
	run := shardSet{first: first, complete: map[int]bool{}}
	for index, o := range outcomes {
		if err := run.add(o); err != nil {
			return nil, sources[index].blame(err)
		}
	}
	return nameMissing(run.complete, first.Shard.Count), nil
}

// A shardSet holds shards of one run. Complete shards with the same digest list the
// same pieces with the same owners, so each model is in exactly one owner's file.
type shardSet struct {
	first    *certificate.Enumeration
	complete map[int]bool  // for each shard that is given
	cut      *trees.Result // of a complete shard
}

func (s *shardSet) add(o outcome) error {
	header, _ := o.document.(*certificate.Enumeration)
	if header == nil || header.Shard == nil {
		return &Rejection{Reason: "several certificates must be the shards of one enumeration, and this is not a shard"}
	}
	index := header.Shard.Index
	if _, repeated := s.complete[index]; repeated {
		return &Rejection{Reason: fmt.Sprintf("shard %d is given twice", index)}
	}
	// No projection shows every variable, and an empty one shows none.
	bothOrNeither := (header.Projection == nil) == (s.first.Projection == nil)
	if header.Shard.Count != s.first.Shard.Count || !bothOrNeither || !slices.Equal(header.Projection, s.first.Projection) {
		return &Rejection{Reason: "the shard is from another run: its count of shards or its projection differs"}
	}
	s.complete[index] = o.tree().End == certificate.EndComplete
	if !s.complete[index] {
		return nil
	}
	if s.cut != nil && s.cut.Pieces != o.tree().Pieces {
		return &Rejection{Reason: "the shard is from another run: it cuts the tree differently"}
	}
	s.cut = o.tree()
	return nil
}

func nameMissing(complete map[int]bool, count int) error {
	const mostNamed = 50
	var faults []string
	unnamed := 0
	for index := range count {
		isComplete, given := complete[index]
		switch {
		case isComplete:
		case len(faults) == mostNamed:
			unnamed++
		case given:
			faults = append(faults, fmt.Sprintf("shard %d of %d is not complete", index, count))
		default:
			faults = append(faults, fmt.Sprintf("shard %d of %d is missing", index, count))
		}
	}
	if unnamed > 0 {
		faults = append(faults, fmt.Sprintf("and %d more", unnamed))
	}
	if faults == nil {
		return nil
	}
	return fmt.Errorf("%w: %s", ErrUnfinished, strings.Join(faults, "; "))
}

// sum adds up the shards. Only complete ones are known to share no model with
// the others, so an incomplete one counts only if it is alone.
func sum(outcomes []outcome) *TreeReport {
	first := outcomes[0]
	report := &TreeReport{
		End: first.tree().End, Guarantee: first.tree().Guarantee, Models: new(big.Int), GuaranteedModels: new(big.Int),
		Projection: first.document.(*certificate.Enumeration).Projection,
	}
	for _, o := range outcomes {
		if len(outcomes) == 1 || o.tree().End == certificate.EndComplete {
			report.Models.Add(report.Models, o.tree().Models)
			report.GuaranteedModels.Add(report.GuaranteedModels, o.tree().Guaranteed)
		}
		if o.tree().Guarantee != report.Guarantee {
			report.Guarantee = ""
		}
		report.LongestGap = max(report.LongestGap, o.tree().LongestGap)
	}
	return report
}

// tree returns nil unless the file is an enumeration.
func (o outcome) tree() *trees.Result {
	tree, _ := o.result.(*trees.Result)
	return tree
}
