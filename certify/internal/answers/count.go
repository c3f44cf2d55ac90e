package answers

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A CountMethod is a way to count, as certify explains.
type CountMethod string

// The methods.
const (
	CountAuto  CountMethod = "auto"
	CountGraph CountMethod = "graph"
	CountCubes CountMethod = "cubes"
)

// CountOptions has the fields of certify.CountOptions, which explains them, and one more.
type CountOptions struct {
	Method      CountMethod
	UpTo        uint64
	Projection  []cnf.Variable
	Certificate io.Writer
	NNF         io.Writer
	OnProgress  func(done uint64)
	CacheBytes  int64
	Shard       *certificate.Shard
	// Steps, unless 0, ends a count by parts with certificate.EndLimit after that much work.
	Steps int64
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
	total, err := countByMethod(ctx, formula, options)
	if err != nil {
		return Total{}, err
	}
	return capped(total, options.UpTo), nil
}

// capped cuts a total down to the limit. How far a count overshoots it depends on
// the method, and the answer must not.
func capped(total Total, upTo uint64) Total {
	if most := new(big.Int).SetUint64(upTo); upTo != 0 && total.Models.Cmp(most) >= 0 {
		return Total{most, certificate.EndLimit}
	}
	return total
}

func countByMethod(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	// So few models are listed sooner than a large formula is prepared for its parts.
	const fewModels = 1000
	method := cmp.Or(options.Method, CountAuto)
	switch {
	case method != CountAuto && method != CountGraph && method != CountCubes:
		return Total{}, fmt.Errorf("there is no method %q; the methods are %s, %s and %s", method, CountAuto, CountGraph, CountCubes)
	case method == CountCubes && options.NNF != nil:
		return Total{}, fmt.Errorf("the method %s makes no graph to write", method)
	case method == CountCubes && options.Shard != nil:
		return Total{}, fmt.Errorf("the method %s counts no shards", method)
	case method == CountGraph || options.NNF != nil || options.Shard != nil:
		return totalByParts(ctx, formula, options)
	}
	if total, err := countByClosedForm(ctx, formula, options); err != nil || total.Models != nil {
		return total, err
	}
	if method == CountCubes || options.UpTo != 0 && options.UpTo <= fewModels {
		return countByCubes(ctx, formula, options)
	}
	return totalByParts(ctx, formula, options)
}

func totalByParts(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	tallies, err := countByParts(ctx, formula, TallyOptions{CountOptions: options})
	return tallies.Total, err
}

func countByClosedForm(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	// Counting a few models takes a few passes, and seeking a shortcut must not take more.
	var steps int64
	if pass := uint64(64 * (formula.Size() + formula.Clauses() + 1)); options.UpTo != 0 && options.UpTo < classes.DefaultBudget/pass {
		steps = int64(max(options.UpTo*pass, classes.DefaultBudget/100))
	}
	steps = cmp.Or(options.Steps, steps)
	for _, class := range classes.All() {
		if !class.CountsModels || options.Projection != nil && len(options.Projection) != formula.Variables() {
			continue
		}
		classification, err := Classify(ctx, formula, ClassifyOptions{Classes: []certificate.ClassName{class.Name}, Budget: steps})
		if err != nil {
			return Total{}, err
		}
		if witness, counts := classification.Verdicts[0].Witness.(counting.Counted); counts {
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
