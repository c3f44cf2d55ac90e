package audit

import (
	"cmp"
	"context"
	"io"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/proofs/cnf"
)

// weigh returns the exact weighted count. Weights may be negative, so a count that is
// stopped bounds nothing.
func (a *auditor) weigh(ctx context.Context, projection []cnf.Variable, output io.Writer) (total, error) {
	options := answers.CountOptions{Projection: projection, Certificate: output}
	tallies, err := answers.Tally(ctx, a.formula, answers.TallyOptions{CountOptions: options, Weighted: true})
	if err != nil || tallies.Weight == nil {
		return total{}, cmp.Or(err, ctx.Err(), errTooLow)
	}
	return total{value: tallies.Weight}, nil
}
