package certify

import (
	"cmp"
	"context"
	"io"

	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/internal/comparing"
	"github.com/satcert/satcert/internal/formats/versions"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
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
		return comparing.Write(ctx, join, output, cmp.Or(options.Budget, classes.DefaultBudget))
	})
	if err != nil {
		return nil, err
	}
	return report.Result.(*certificate.DiffResult), nil
}
