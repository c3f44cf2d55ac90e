package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// claimedProjection returns the variables that the claims range over, or nil for all.
func (a *auditor) claimedProjection() ([]cnf.Variable, error) {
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
func (a *auditor) projectedOn(projection []cnf.Variable) string {
	if verdicts.ProperProjection(a.formula, projection) == nil {
		return ""
	}
	if a.formula.Layer().Shown != nil {
		return fmt.Sprintf(", projected on the %s chosen", words.Count(len(projection), "variable"))
	}
	return fmt.Sprintf(", projected on the %s that the formula's comments name", words.Count(len(projection), "variable"))
}

func (a *auditor) judgeCount(ctx context.Context) (Finding, error) {
	projection, err := a.claimedProjection()
	if err != nil {
		return Finding{}, err
	}
	q := countQuestion{counts: []solveroutput.Count{{Number: numeral.Whole(a.claims.Count)}}, projection: projection, scopeInWords: a.projectedOn(projection)}
	answer, err := a.answer(ctx, q, func(countAnswer) bool { return true })
	if answer.Outcome == Refuted {
		answer.Reason += a.unusedConvention(ctx, q)
	}
	if answer.Outcome == Refuted && projection != nil {
		answer.Reason += "; no-projection counts over all variables"
	}
	return answer.Finding, err
}

// A total is a certified count or weight.
type total struct {
	value *big.Rat
	// isBound is set if the true one may be larger.
	isBound bool
}

var errNotEvidence = errors.New("the certificate does not decide the claim")

// answer counts, and compares. The certificate streams to Save, which keeps it only
// if isEvidence says so.
func (a *auditor) answer(ctx context.Context, q countQuestion, isEvidence func(countAnswer) bool) (answer countAnswer, err error) {
	q.multiplier, q.multiplierErr = a.multiplierFor(q)
	q.unappliedMultiplier = weights.UnappliedMultiplier(a.formula)
	q.ignoresWeights = a.formula.Weighted() && !q.isWeighted
	if a.solution != nil && a.solution.Status == certificate.StatusUnsatisfiable {
		if answer, err = q.compare(total{value: new(big.Rat)}); err == nil && isEvidence(answer) {
			answer.Finding, err = a.attachSolution(answer.Finding)
		}
		return answer, err
	}
	if q.isWeighted {
		table, err := weights.Read(a.formula, q.projection)
		if err != nil {
			return countAnswer{Finding: undecided("it was not judged as a weighted count, since the formula's weights are unclear: " + err.Error())}, nil
		}
		q.hasOneSidedWeight = table.Completed != nil
	}
	write := func(output io.Writer) error {
		t, err := a.total(ctx, q, output)
		if err == nil {
			answer, err = q.compare(t)
		}
		switch {
		case errors.Is(err, errTooLow) && ctx.Err() != nil:
			return ctx.Err()
		case err == nil && !isEvidence(answer):
			return errNotEvidence
		}
		return err
	}
	var name string
	if a.options.Save == nil {
		err = write(io.Discard)
	} else {
		name, err = a.save(write)
	}
	if errors.Is(err, errNotEvidence) {
		return answer, nil
	}
	answer.Certificate = name
	return answer, err
}

func (a *auditor) total(ctx context.Context, q countQuestion, output io.Writer) (total, error) {
	options := answers.CountOptions{Projection: q.projection, Certificate: output}
	if q.isWeighted {
		// Weights may be negative, so a count that is stopped bounds nothing.
		tallies, err := answers.Tally(ctx, a.formula, answers.TallyOptions{CountOptions: options, Weighted: true})
		if err != nil || tallies.Weight == nil {
			return total{}, cmp.Or(err, ctx.Err(), errTooLow)
		}
		return total{value: tallies.Weight}, nil
	}
	options.UpTo = q.enough()
	if q.listed == nil {
		options.Method = answers.CountGraph // a short list is sooner matched by listing
	}
	counted, err := answers.Count(ctx, a.formula, options)
	if err != nil {
		return total{}, err
	}
	return total{new(big.Rat).SetInt(counted.Models), counted.End != certificate.EndComplete}, nil
}

// multiplierFor returns the factor by which a preprocessor's comment turns the count
// into that of the formula which it was given, or nil. The comment is about the
// formula's own projection.
func (a *auditor) multiplierFor(q countQuestion) (*big.Rat, error) {
	named, _ := a.formula.Projection()
	ignoresProjection := q.projection == nil && named != nil && len(named) < a.formula.Variables()
	if ignoresProjection || slices.ContainsFunc(q.counts, isTally) {
		return nil, nil
	}
	return a.formula.Multiplier()
}

func isTally(count solveroutput.Count) bool { return count.IsTally }
