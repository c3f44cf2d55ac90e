package answers

import (
	"context"
	"io"
	"math/big"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// CountOptions is converted from certify.CountOptions, which explains the fields.
type CountOptions struct {
	UpTo        uint64
	Projection  []cnf.Variable
	Certificate io.Writer
	OnProgress  func(cubes uint64)
}

// Total converts to certify.Total.
type Total struct {
	Models *big.Int
	End    certificate.Ending
}

// Count is certify.Count.
func Count(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	if options.Certificate == nil {
		options.Certificate = io.Discard
	}
	total, err := countByClosedForm(ctx, formula, options)
	if err == nil && total.Models == nil {
		total, err = countByCubes(ctx, formula, options)
	}
	if err != nil {
		return Total{}, err
	}
	// How far the last cube overshoots depends on the tree, and the answer must not.
	if most := new(big.Int).SetUint64(options.UpTo); options.UpTo != 0 && total.Models.Cmp(most) >= 0 {
		return Total{most, certificate.EndLimit}, nil
	}
	return total, nil
}

func countByClosedForm(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	// Counting a few models takes a few passes, and seeking a shortcut must not take more.
	var steps int64
	if pass := uint64(64 * (formula.Size() + formula.Clauses() + 1)); options.UpTo != 0 && options.UpTo < classes.DefaultBudget/pass {
		steps = int64(max(options.UpTo*pass, classes.DefaultBudget/100))
	}
	for _, class := range classes.All() {
		if !class.CountsModels || options.Projection != nil && len(options.Projection) != formula.Variables() {
			continue
		}
		classification, err := Classify(ctx, formula, ClassifyOptions{Classes: []certificate.ClassName{class.Name}, Budget: steps})
		if err != nil {
			return Total{}, err
		}
		if witness, counts := classification.Verdicts[0].Witness.(interface{ ModelCount() certificate.Decimal }); counts {
			models, _ := new(big.Int).SetString(string(witness.ModelCount()), 10)
			return Total{models, certificate.EndComplete}, certificate.Write(options.Certificate, classification)
		}
	}
	return Total{}, nil
}

func countByCubes(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	settings := classes.EnumerateOptions{Cubes: true, UpTo: options.UpTo, Projection: options.Projection, OnProgress: options.OnProgress}
	report, err := Enumerate(ctx, formula, options.Certificate, settings, nil)
	if err != nil {
		return Total{}, err
	}
	return Total{report.Models, report.End}, nil
}
