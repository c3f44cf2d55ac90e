package proofs

import (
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
	"github.com/satcert/satcert/proofs/internal/check"
)

// A Source is a certificate that is opened when its turn comes.
type Source struct {
	// Name, unless empty, starts each error about this certificate.
	Name string
	Open func() (io.ReadCloser, error)
}

// VerifyShards checks the shards of one enumeration, and that together they hold
// every model exactly once. One source may be a certificate of any kind. Shards
// are checked on all cores, or in turn on the caller's goroutine if the options have
// a callback. The results are as for Verify.
func VerifyShards(ctx context.Context, formula *cnf.Formula, sources []Source, options Options) (Report, error) {
	if err := Supports(formula); err != nil {
		return Report{}, err
	}
	if len(sources) == 0 {
		return Report{}, errors.New("there is no certificate to check")
	}
	outcomes, slots := make([]outcome, len(sources)), make(chan struct{}, runtime.GOMAXPROCS(0))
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

	var unfinished error
	for _, o := range outcomes {
		if o.err != nil && !errors.Is(o.err, ErrUnfinished) {
			return Report{}, o.err
		} else if unfinished == nil {
			unfinished = o.err
		}
	}
	if only := outcomes[0]; len(outcomes) == 1 && only.tree() == nil {
		if unfinished != nil && only.result == nil {
			return Report{}, unfinished
		}
		return Report{Document: only.document, Result: only.result}, unfinished
	}
	missing, err := fitTogether(sources, outcomes)
	if err != nil {
		return Report{}, err
	}
	tree := sum(outcomes)
	report := Report{Document: outcomes[0].document, Result: tree, Tree: tree}
	if unfinished == nil {
		unfinished = missing
	}
	if unfinished != nil {
		report.Tree.End = ""
	}
	return report, unfinished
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
	complete := map[int]bool{}
	var cut *check.TreeResult
	for index, o := range outcomes {
		header, _ := o.document.(*certificate.Enumeration)
		var reason string
		if header == nil || header.Shard == nil {
			reason = "several certificates must be the shards of one enumeration, and this is not a shard"
		} else if _, repeated := complete[header.Shard.Index]; repeated {
			reason = fmt.Sprintf("shard %d is given twice", header.Shard.Index)
		} else if header.Shard.Count != first.Shard.Count || (header.Projection == nil) != (first.Projection == nil) || !slices.Equal(header.Projection, first.Projection) {
			reason = "the shard is from another run: its count of shards or its projection differs"
		} else if complete[header.Shard.Index] = o.tree().End == certificate.EndComplete; complete[header.Shard.Index] {
			if cut != nil && cut.Pieces != o.tree().Pieces {
				reason = "the shard is from another run: it cuts the tree differently"
			}
			cut = o.tree()
		}
		if reason != "" {
			return nil, sources[index].blame(&Rejection{Reason: reason})
		}
	}
	return nameMissing(complete, first.Shard.Count), nil
}

func nameMissing(complete map[int]bool, count int) error {
	const mostNamed = 50
	var faults []string
	unnamed := 0
	for index := range count {
		switch isComplete, given := complete[index]; {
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
func (o outcome) tree() *check.TreeResult {
	tree, _ := o.result.(*check.TreeResult)
	return tree
}
