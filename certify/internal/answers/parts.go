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
	settings := counting.Options{Projection: projection, UpTo: options.UpTo, Steps: options.Steps, OnProgress: options.OnProgress}
	var checking proofs.Options
	if settings.ClosedForms = options.NNF == nil; !settings.ClosedForms {
		checking.GraphLevels = math.MaxInt
	}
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
