package answers

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/running/checked"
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
	models, proof, err := closedForm(ctx, formula, options)
	if err != nil {
		return Total{}, err
	}
	if models != nil && (options.Projection == nil || len(options.Projection) == formula.Variables()) {
		return Total{models, certificate.EndComplete}, certificate.Write(options.Certificate, proof)
	}
	// A class shows in one leaf that there is no model, where a search may never end.
	hasNoModel := models != nil && models.Sign() == 0
	if method == CountAuto && options.UpTo == 0 && !hasNoModel {
		return totalByParts(ctx, formula, options)
	}
	cubes, err := engine.PlanCubeCount(ctx, formula, engine.EnumerateOptions{UpTo: options.UpTo, Projection: options.Projection, OnProgress: options.OnProgress})
	if err != nil {
		return Total{}, err
	}
	// A class bounds the time from one cube to the next, and the graph promises nothing.
	if method == CountCubes || options.UpTo <= fewModels || cubes.Class() != "" {
		return countByCubes(ctx, formula, cubes, options)
	}
	return totalByParts(ctx, formula, options)
}

func totalByParts(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	tallies, err := countByParts(ctx, formula, TallyOptions{CountOptions: options})
	return tallies.Total, err
}

// closedForm returns the number of models over all variables, if a class gives it, or else nil.
func closedForm(ctx context.Context, formula *cnf.Formula, options CountOptions) (models *big.Int, proof certificate.Document, err error) {
	// Counting a few models takes a few passes, and seeking a shortcut must not take more.
	var steps int64
	if pass := uint64(64 * (formula.Size() + formula.Clauses() + 1)); options.UpTo != 0 && options.UpTo < classes.DefaultBudget/pass {
		steps = int64(max(options.UpTo*pass, classes.DefaultBudget/100))
	}
	steps = cmp.Or(options.Steps, steps)
	for _, class := range classes.All() {
		if !class.CountsModels {
			continue
		}
		classification, err := Classify(ctx, formula, ClassifyOptions{Classes: []certificate.ClassName{class.Name}, Budget: steps})
		if err != nil {
			return nil, nil, err
		}
		if witness, counts := classification.Verdicts[0].Witness.(counting.Counted); counts {
			models, _ = new(big.Int).SetString(string(witness.ModelCount()), 10)
			return models, classification, nil
		}
	}
	return nil, nil, nil
}

func countByCubes(ctx context.Context, formula *cnf.Formula, cubes *engine.CubeCount, options CountOptions) (Total, error) {
	report, err := checked.Tree(ctx, formula, options.Certificate, nil, nil, cubes.Write)
	if err != nil {
		return Total{}, err
	}
	return Total{report.Models, report.End}, nil
}
