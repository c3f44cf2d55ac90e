package certify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/satcert/satcert/internal/counting/picking"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// PickOptions is what Sample and List have in common.
type PickOptions struct {
	// Projection, unless nil, lists the variables that models range over.
	Projection []cnf.Variable
	// Certificate, if set, receives the proof, with the models in it.
	Certificate io.Writer
	// OnModel is called with each model once the verifier has checked it. The slice is
	// valid during the call. An error stops the work, and is returned.
	OnModel func(model []cnf.Literal) error
	// OnProgress is told now and then how many models are written.
	OnProgress func(models uint64)
}

// Picked says how Sample or List has ended.
type Picked struct {
	// End is certificate.EndComplete if no model that was asked for is left.
	End certificate.Ending
	// Models is how many were given.
	Models uint64
	// Total is how many the formula has, or nil if the context ended during the count.
	Total *big.Int
}

// Sample counts the models, and then draws so many of them, each uniformly and
// independently, so that one may come twice. The same seed gives the same models. A
// formula with no model gives none. If the context ends first, there is no error.
func Sample(ctx context.Context, formula *cnf.Formula, samples int, seed uint64, options PickOptions) (Picked, error) {
	if samples < 1 {
		return Picked{}, fmt.Errorf("the number of samples is %d, and must be positive", samples)
	}
	header := &certificate.Sample{
		Header: certificate.NewHeader(certificate.KindSample, formula), Seed: certificate.Decimal(strconv.FormatUint(seed, 10)), Samples: samples,
	}
	var err error
	if header.Projection, err = scope.Projection(formula, options.Projection); err != nil {
		return Picked{}, err
	}
	return pick(ctx, formula, options, func(ctx context.Context, job *picking.Job, output io.Writer) error {
		return job.Sample(ctx, output, header)
	})
}

// ListOptions adjusts List. The zero value lists every model over all variables.
type ListOptions struct {
	PickOptions
	// Shard, if set, is the one share to list. The shares differ by one model at most.
	Shard *certificate.Shard
	// Skip, if set, is how many of the first models, or of the shard's, to leave out.
	Skip *big.Int
	// Limit stops the list after that many models. 0 is no limit.
	Limit uint64
}

// List counts the models, and then lists them with a delay that is linear in the number
// of variables. If the context ends first, there is no error.
func List(ctx context.Context, formula *cnf.Formula, options ListOptions) (Picked, error) {
	header := &certificate.Listing{Header: certificate.NewHeader(certificate.KindListing, formula), Shard: options.Shard}
	if err := scope.CheckShard(options.Shard); err != nil {
		return Picked{}, err
	}
	if skip := cmp.Or(options.Skip, new(big.Int)); skip.Sign() < 0 {
		return Picked{}, fmt.Errorf("the number of models to skip, %v, is negative", skip)
	} else if skip.Sign() > 0 {
		header.Skip = certificate.Decimal(skip.String())
	}
	var err error
	if header.Projection, err = scope.Projection(formula, options.Projection); err != nil {
		return Picked{}, err
	}
	return pick(ctx, formula, options.PickOptions, func(ctx context.Context, job *picking.Job, output io.Writer) error {
		return job.List(ctx, output, header, options.Limit)
	})
}

func pick(ctx context.Context, formula *cnf.Formula, options PickOptions, write func(context.Context, *picking.Job, io.Writer) error) (Picked, error) {
	if options.Certificate == nil {
		options.Certificate = io.Discard
	}
	graphs := make(chan *certificate.Graph, 1)
	job := &picking.Job{Formula: formula, Graph: graphs, OnProgress: options.OnProgress}
	hasEnded := false
	checking := proofs.Options{
		OnModel:   options.OnModel,
		OnCounted: func(count *certificate.CountResult) { graphs <- count.Graph },
		OnLine: func(line certificate.Line) error {
			hasEnded = line.(*certificate.ListLine).End != ""
			return nil
		},
	}
	report, err := checked.Stream(ctx, formula, options.Certificate, checking, func(ctx context.Context, output io.Writer) error {
		return write(ctx, job, output)
	})
	// The other shards are not this run's business.
	if err != nil && !(hasEnded && errors.Is(err, proofs.ErrUnfinished)) {
		return Picked{}, err
	}
	result := report.Result.(*certificate.ListResult)
	return Picked{job.End, result.Listed, result.Total}, nil
}
