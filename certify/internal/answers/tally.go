package answers

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/satcert/satcert/internal/checked"
	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/weights"
	"github.com/satcert/satcert/proofs"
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
	settings := counting.Options{Projection: header.Projection, UpTo: options.UpTo, Steps: options.Steps, OnProgress: options.OnProgress}
	report, err := checked.Stream(ctx, formula, options.Certificate, proofs.Options{GraphLevels: math.MaxInt}, func(ctx context.Context, output io.Writer) error {
		if err := certificate.Write(output, header); err != nil {
			return err
		}
		return counting.WriteLines(ctx, formula, output, settings)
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

func tallyHeader(formula *cnf.Formula, options TallyOptions) (*certificate.Count, error) {
	if options.Method != "" && options.Method != CountAuto && options.Method != CountGraph {
		return nil, fmt.Errorf("weights and each variable's models come from a graph, and the method %q makes none", options.Method)
	}
	projection, err := SortedProjection(formula, options.Projection)
	header := &certificate.Count{Header: certificate.NewHeader(certificate.KindCount, formula), Projection: projection, Each: options.Each}
	if err != nil || !options.Weighted {
		return header, err
	}
	table, err := weights.Read(formula, projection)
	header.Weights = table.Weightings
	return header, err
}
