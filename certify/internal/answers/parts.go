package answers

import (
	"context"
	"io"
	"math"

	"github.com/satcert/satcert/internal/counting"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/running/scope"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

func countByParts(ctx context.Context, formula *cnf.Formula, options CountOptions) (Total, error) {
	projection, err := scope.Projection(formula, options.Projection)
	if err != nil {
		return Total{}, err
	}
	settings, checking := options.byParts(projection)
	settings.ClosedForms = options.NNF == nil
	report, err := checked.Stream(ctx, formula, options.Certificate, checking, func(ctx context.Context, output io.Writer) error {
		return counting.Write(ctx, formula, output, settings)
	})
	if err != nil {
		return Total{}, err
	}
	result := report.Result.(*certificate.CountResult)
	total := Total{result.Models, result.End}
	if options.NNF != nil && capped(total, options.UpTo).End == certificate.EndComplete {
		err = counting.WriteNNF(options.NNF, result.Graph)
	}
	return total, err
}

// byParts returns the options of the counter and of its verifier.
func (o CountOptions) byParts(projection []cnf.Variable) (settings counting.Options, checking proofs.Options) {
	settings = counting.Options{Projection: projection, UpTo: o.UpTo, Steps: o.Steps, CacheBytes: o.CacheBytes, OnProgress: o.OnProgress}
	if o.NNF != nil {
		settings.Need, checking.GraphLevels = counting.NeedsDecisions, math.MaxInt
	}
	return settings, checking
}
