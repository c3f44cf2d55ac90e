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
	truth, why, attach, err := a.decide(ctx)
	if err != nil {
		return Finding{}, err
	}
	return attach(decided(truth == claimed, "%s", why))
}

// decide returns the formula's status, the reason in words, and what attaches its certificate.
func (a *auditor) decide(ctx context.Context) (_ certificate.Status, why string, attach func(Finding) (Finding, error), err error) {
	if a.formula.Prefix() == nil {
		if err := a.solve(ctx); err != nil {
			return "", "", nil, err
		}
		return a.solution.Status, a.solutionInWords(), a.attachSolution, nil
	}
	answer, err := answers.SolveQuantified(ctx, a.formula)
	if err != nil {
		return "", "", nil, err
	}
	attach = func(finding Finding) (Finding, error) { return a.attach(finding, answer) }
	return answer.Status, fmt.Sprintf("the quantified formula is %t", answer.Status == certificate.StatusSatisfiable), attach, nil
}

// solve searches, unless the other tool's evidence has settled the status.
func (a *auditor) solve(ctx context.Context) (err error) {
	if a.solution == nil {
		a.solution, err = answers.Solve(ctx, a.formula, classes.SolveOptions{})
	}
	return err
}
