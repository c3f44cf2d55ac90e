package audit

import (
	"context"
	"fmt"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/certificate"
)

func (a *auditor) judgeStatus(ctx context.Context, claimed certificate.Status) (Finding, error) {
	if claimed != certificate.StatusSatisfiable && claimed != certificate.StatusUnsatisfiable {
		return Finding{}, fmt.Errorf("%.40q is not a status", claimed)
	}
	if a.formula.Prefix() != nil {
		answer, err := answers.SolveQuantified(ctx, a.formula)
		if err != nil {
			return Finding{}, err
		}
		return a.attach(decided(answer.Status == claimed, "the quantified formula is %t", answer.Status == certificate.StatusSatisfiable), answer)
	}
	if err := a.solve(ctx); err != nil {
		return Finding{}, err
	}
	return a.attachSolution(decided(a.solution.Status == claimed, "%s", a.solutionInWords()))
}

// solve searches, unless the other tool's evidence has settled the status.
func (a *auditor) solve(ctx context.Context) (err error) {
	if a.solution == nil {
		a.solution, err = answers.Solve(ctx, a.formula, classes.SolveOptions{})
	}
	return err
}
