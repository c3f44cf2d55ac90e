package answers

import (
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/go-json-experiment/json"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/internal/running/stream"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// TallyOptions has the fields of certify.TallyOptions, which explains them.
type TallyOptions struct {
	CountOptions
	Each, Weighted bool
}

// Tallies has the fields of certify.Tallies. Weight and Each are nil unless the count is complete.
type Tallies struct {
	Total
	Weight *big.Rat
	Each   []certificate.Share
}

// Tally is certify.Tally.
func Tally(ctx context.Context, formula *cnf.Formula, options TallyOptions) (Tallies, error) {
	if !options.Each && !options.Weighted {
		total, err := Count(ctx, formula, options.CountOptions)
		return Tallies{Total: total}, err
	}
	header, err := tallyHeader(formula, options)
	if err != nil {
		return Tallies{}, err
	}
	if options.Certificate == nil {
		options.Certificate = io.Discard
	}
	settings, checking := options.byParts(header.Projection)
	settings.Weights = header.Weights
	if options.Each {
		settings.Need = max(settings.Need, counting.NeedsModels)
	}
	derived := make(chan *certificate.CountResult, 1)
	checking.OnCounted = func(result *certificate.CountResult) { derived <- result }
	report, err := checked.Stream(ctx, formula, options.Certificate, checking, func(ctx context.Context, output io.Writer) error {
		if err := certificate.Write(output, header); err != nil {
			return err
		}
		models, stop := counting.WriteGraph(ctx, formula, output, settings)
		if stop == nil {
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
	result := report.Result.(*certificate.CountResult)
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

func tallyHeader(formula *cnf.Formula, options TallyOptions) (*certificate.Count, error) {
	if options.Method != "" && options.Method != CountAuto && options.Method != CountGraph {
		return nil, fmt.Errorf("weights and each variable's models come from a graph, and the method %q makes none", options.Method)
	}
	projection, err := scope.Projection(formula, options.Projection)
	header := &certificate.Count{Header: certificate.NewHeader(certificate.KindCount, formula), Projection: projection, Each: options.Each}
	if err != nil || !options.Weighted {
		return header, err
	}
	table, err := weights.Read(formula, projection)
	header.Weights = table.Weightings
	return header, err
}
