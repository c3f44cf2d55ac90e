package certify

import (
	"cmp"
	"context"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/comparing"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// DiffOptions adjusts Diff. The zero value is ready to use.
type DiffOptions struct {
	// Budget is the steps that each of up to three counts may take. 0 means classes.DefaultBudget.
	Budget int64
	// Certificate, if set, receives the proof. To check it, set proofs.Options.Against.
	Certificate io.Writer
}

// Diff compares the products of two versions, whose variables it joins by name. If the
// budget runs out or the context ends, there is no error: the result holds what is proved.
func Diff(ctx context.Context, older, newer *cnf.Formula, options DiffOptions) (*certificate.DiffResult, error) {
	join, err := versions.New(older, newer)
	if err != nil {
		return nil, err
	}
	report, err := checked.Stream(ctx, newer, cmp.Or(options.Certificate, io.Discard), proofs.Options{Against: older}, func(ctx context.Context, output io.Writer) error {
		return comparing.Write(ctx, join, output, options.count)
	})
	if err != nil {
		return nil, err
	}
	return report.Result.(*certificate.DiffResult), nil
}

func (o DiffOptions) count(ctx context.Context, formula *cnf.Formula, projection []cnf.Variable, output io.Writer) (*big.Int, error) {
	total, err := answers.Count(ctx, formula, answers.CountOptions{
		Method: answers.CountGraph, Projection: projection, Steps: cmp.Or(o.Budget, classes.DefaultBudget), Certificate: output,
	})
	if total.End != certificate.EndComplete {
		return nil, err
	}
	return total.Models, err
}
