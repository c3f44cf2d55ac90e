package audit

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/internal/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// projection returns the variables that the claims range over, or nil for all.
func (a *auditor) projection() ([]cnf.Variable, error) {
	if a.claims.NoProjection {
		return nil, nil
	}
	projection, err := a.formula.Projection()
	if err != nil {
		return nil, fmt.Errorf("%w; no-projection ignores the line", err)
	} else if len(projection) == a.formula.Variables() {
		return nil, nil
	}
	return projection, nil
}

// projectedOn is the end of a sentence about the models over these variables.
func projectedOn(projection []cnf.Variable) string {
	if projection == nil {
		return ""
	}
	return fmt.Sprintf(", projected on the %s that the formula's comments name", words.Count(len(projection), "variable"))
}

func (a *auditor) judgeCount(ctx context.Context) (Finding, error) {
	claimed := a.claims.Count
	projection, err := a.projection()
	if err != nil {
		return Finding{}, err
	}
	// Any model past the claim refutes it, but a near miss is worth the exact number.
	options := answers.CountOptions{Projection: projection}
	if claimed.Sign() >= 0 && claimed.BitLen() < 62 {
		options.UpTo = 2*claimed.Uint64() + 1000
	}
	decides := func(total answers.Total) bool {
		return total.End == certificate.EndComplete || total.Models.Cmp(claimed) > 0
	}
	total, name, err := a.count(ctx, options, decides)
	if err != nil {
		return Finding{}, err
	} else if !decides(total) {
		return Finding{}, ctx.Err()
	}
	finding := decided(total.Models.Cmp(claimed) == 0, "the formula has %s%s", modelsIn(total), projectedOn(projection))
	if finding.Certificate = name; a.formula.Weighted() {
		finding.Reason += "; its weights are ignored"
	}
	return finding, nil
}

func modelsIn(total answers.Total) string {
	if total.End != certificate.EndComplete {
		return "at least " + words.Count(total.Models, "model")
	}
	return words.Count(total.Models, "model")
}

var errNotEvidence = errors.New("the certificate does not decide the claim")

// count streams its certificate to Save, and has it kept only if the total decides
// the claim.
func (a *auditor) count(ctx context.Context, options answers.CountOptions, decides func(answers.Total) bool) (total answers.Total, name string, err error) {
	if a.options.Save == nil {
		total, err = answers.Count(ctx, a.formula, options)
		return total, "", err
	}
	name, err = a.save(func(output io.Writer) (err error) {
		options.Certificate = output
		if total, err = answers.Count(ctx, a.formula, options); err == nil && !decides(total) {
			return errNotEvidence
		}
		return err
	})
	if errors.Is(err, errNotEvidence) {
		return total, "", nil
	}
	return total, name, err
}

func isExactly(total answers.Total, models int) bool {
	return total.End == certificate.EndComplete && total.Models.Cmp(big.NewInt(int64(models))) == 0
}
