package answers

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// countByParts writes and checks a certificate of the kind count.
func countByParts(ctx context.Context, formula *cnf.Formula, options TallyOptions) (Tallies, error) {
	settings, err := counterOptions(formula, options)
	if err != nil {
		return Tallies{}, err
	}
	var checking proofs.Options
	if options.Each || options.Weighted {
		derived := make(chan *certificate.CountResult, 1)
		settings.Derived, checking.OnCounted = derived, func(result *certificate.CountResult) { derived <- result }
	}
	relay := checked.NewRelay(options.Certificate)
	switch {
	case options.NNF != nil:
		settings.Need, checking.GraphLevels = counting.NeedsDecisions, math.MaxInt
	case options.Each:
		settings.Need = counting.NeedsModels
	default:
		settings.Tables = relay.Tables
	}
	result, err := relay.Count(ctx, formula, checking, func(ctx context.Context, output io.Writer) error {
		return counting.Write(ctx, formula, output, settings)
	})
	if err != nil {
		return Tallies{}, err
	}
	total := capped(Total{result.Models, result.End}, options.UpTo)
	if total.End != certificate.EndComplete {
		return Tallies{Total: total}, nil
	}
	if options.NNF != nil {
		err = counting.WriteNNF(options.NNF, result.Graph)
	}
	return Tallies{total, result.Weight, result.Each}, err
}

func counterOptions(formula *cnf.Formula, options TallyOptions) (settings counting.Options, err error) {
	if options.Shard != nil && (options.Each || options.NNF != nil || options.UpTo != 0) {
		return settings, errors.New("a shard counts all its models and gives only their sum, so it goes with none of Each, NNF and UpTo")
	}
	settings = counting.Options{
		Each: options.Each, Shard: options.Shard, UpTo: options.UpTo, Steps: options.Steps, CacheBytes: options.CacheBytes,
		ClosedForms: !options.Each && !options.Weighted && options.NNF == nil, OnProgress: options.OnProgress,
	}
	settings.Projection, err = scope.Projection(formula, options.Projection)
	if err = cmp.Or(err, scope.CheckShard(options.Shard)); err != nil || !options.Weighted {
		return settings, err
	}
	table, err := weights.Read(formula, settings.Projection)
	settings.Weights = table.Weightings
	return settings, err
}
