package answers

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// countByParts writes and checks a certificate of the kind count.
func countByParts(ctx context.Context, formula *cnf.Formula, options TallyOptions) (Tallies, error) {
	header, err := countHeader(formula, options)
	if err != nil {
		return Tallies{}, err
	}
	isAsked := options.Each || options.Weighted
	settings := counting.Options{
		Projection: header.Projection, Weights: header.Weights, UpTo: options.UpTo, Steps: options.Steps,
		CacheBytes: options.CacheBytes, ClosedForms: !isAsked && options.NNF == nil, OnProgress: options.OnProgress,
	}
	derived := make(chan *certificate.CountResult, 1)
	checking := proofs.Options{OnCounted: func(result *certificate.CountResult) { derived <- result }}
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
		var cutShort error // a shard with other pieces than its fellows' must not pass for complete
		if header.Shard != nil {
			header.Pieces = counting.Pieces(ctx, formula, settings, header.Shard.Count)
			settings.Pieces, cutShort = header.Pieces, ctx.Err()
		}
		counted, err := header.Counted(formula)
		if err == nil {
			err = certificate.Write(output, header)
		}
		if err != nil {
			return err
		}
		models, stop := counting.WriteGraph(ctx, counted, output, settings)
		if stop = cmp.Or(stop, cutShort); stop == nil && isAsked {
			select {
			case result := <-derived:
				return writeLine(output, result.EndLine())
			case <-ctx.Done():
				stop = ctx.Err()
			}
		}
		ending, known := stream.Ending(stop)
		if !known {
			return stop
		}
		return writeLine(output, certificate.CountLine{End: ending, Models: certificate.Decimal(models.String())})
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

func writeLine(output io.Writer, line certificate.CountLine) error {
	text, err := json.Marshal(line)
	if err == nil {
		_, err = output.Write(append(text, '\n'))
	}
	return err
}

func countHeader(formula *cnf.Formula, options TallyOptions) (*certificate.Count, error) {
	if options.Shard != nil && (options.Each || options.NNF != nil || options.UpTo != 0) {
		return nil, errors.New("a shard counts all its models and gives only their sum, so it goes with none of Each, NNF and UpTo")
	}
	if err := scope.CheckShard(options.Shard); err != nil {
		return nil, err
	}
	projection, err := scope.Projection(formula, options.Projection)
	header := &certificate.Count{Header: certificate.NewHeader(certificate.KindCount, formula), Projection: projection, Each: options.Each, Shard: options.Shard}
	if err != nil || !options.Weighted {
		return header, err
	}
	table, err := weights.Read(formula, projection)
	header.Weights = table.Weightings
	return header, err
}
