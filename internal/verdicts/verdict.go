// Package verdicts takes the step from a checked certificate to what a user acts on.
//
// Package proofs says whether a certificate is true of some clauses. Two questions are left, and
// Reach answers both for every command and for Go programs:
//
//   - Is the certificate about this file, as its user reads it? See question.go.
//   - Does it establish what was expected? See facts.go and expect.go.
package verdicts

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Request is a file and the flags that go with it.
type Request struct {
	// Formula has the user's assumptions and choice of variables applied.
	Formula *cnf.Formula
	// Selection is that choice, if it was applied to the file's projection as a count applies it.
	Selection names.Selection
	// NoProjection asks about all variables, whatever the file's comments say.
	NoProjection bool
	// Subformulas says that the formula is the translation of --subformulas, whose helpers add models.
	Subformulas bool
	// Renamed has been applied to the old version of a diff. Nothing proves it, so the verdict names it.
	Renamed names.Renamings
	// ModelsAreWanted is set if the user has asked to be given the certificate's models.
	ModelsAreWanted bool
	Expect          []Expectation
	// MaxWork is as in proofs.Options.
	MaxWork int64
}

// A Verdict is all that is known of one certificate, or of the shards of one run.
type Verdict struct {
	Formula *cnf.Formula
	// Report has no document if the certificate is rejected.
	Report proofs.Report
	// Check is nil, a *proofs.Rejection, or an error that wraps proofs.ErrUnfinished.
	Check error
	*Proved
	// Differences say how the question that the certificate answers differs from the one that is asked.
	Differences []Difference
	// Judgements has one for each expectation, in their order, unless the certificate is rejected.
	Judgements []Judgement
	// Warnings name what would otherwise pass in silence.
	Warnings []Warning

	modelsAreWanted bool
}

// Reach gives the verdict on what proofs.Verify, VerifyShards or Check has returned.
// Its error is a failure to read, which is no verdict.
func Reach(ctx context.Context, request Request, report proofs.Report, check error) (*Verdict, error) {
	if _, isRejected := errors.AsType[*proofs.Rejection](check); isRejected {
		return Without(request.Formula, check), nil
	}
	if check != nil && !advice.IsStop(check) {
		return nil, check
	}
	asked, err := ask(request, report.Document)
	if err != nil {
		return nil, err
	}
	differences, stop := asked.compare(ctx, report.Document, cmp.Or(request.MaxWork, proofs.DefaultMaxWork))
	if stop != nil {
		return Without(request.Formula, stop), nil
	}
	v := &Verdict{Formula: asked.formula, Report: report, Check: check, Differences: differences, modelsAreWanted: request.ModelsAreWanted}
	v.Proved = provedBy(asked.formula, report, differences, request.Renamed)
	v.Differences = slices.DeleteFunc(v.Differences, v.isIdle)
	for _, expectation := range request.Expect {
		v.Judgements = append(v.Judgements, v.Judge(expectation))
	}
	v.Warnings = v.warnings(request.Expect)
	return v, nil
}

// Without returns the verdict of a check that has established nothing, for this cause.
func Without(formula *cnf.Formula, cause error) *Verdict {
	return &Verdict{Formula: formula, Check: cause, Proved: provedBy(formula, proofs.Report{}, nil, nil)}
}

// Outcome is Met only if the certificate is accepted and every expectation is met. No
// expectation lifts an unfinished certificate to that, but what it has proved so far can fail one.
func (v *Verdict) Outcome() Outcome {
	switch {
	case v.IsRejected() || v.Phrases(Failed) != nil:
		return Failed
	case v.Check != nil || v.Phrases(Unsettled) != nil:
		return Unsettled
	}
	return Met
}

// IsRejected reports whether the certificate is false or malformed.
func (v *Verdict) IsRejected() bool {
	_, isRejected := errors.AsType[*proofs.Rejection](v.Check)
	return isRejected
}

// Phrases words the expectations that have this outcome.
func (v *Verdict) Phrases(outcome Outcome) (phrases []string) {
	for _, judgement := range v.Judgements {
		switch {
		case judgement.Outcome != outcome:
		case outcome == Met:
			phrases = append(phrases, judgement.Expect)
		default:
			phrases = append(phrases, "expected "+judgement.Expect+", but "+judgement.Reason)
		}
	}
	return phrases
}

// Unmet words the expectations that have failed, and then those that are not settled.
func (v *Verdict) Unmet() []string { return append(v.Phrases(Failed), v.Phrases(Unsettled)...) }
