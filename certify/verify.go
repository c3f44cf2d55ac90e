package certify

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/cnf"
)

// VerifyOptions adjusts Verify. The zero value is ready to use.
type VerifyOptions struct {
	// Expect has what the certificate must prove, each as for the flag --expect: "complete", "count>=24", "horn=no".
	Expect []string
	// NoProjection asks about all variables, whatever the file's projection.
	NoProjection bool
	// Verifier has the limits, the callbacks, and the old version if the certificate is a diff.
	Verifier proofs.Options
}

// A Verdict is what Verify has established.
type Verdict struct {
	// Report is the verifier's. It is empty if the certificate is rejected.
	proofs.Report
	// Warnings are those of satcert verify. With no expectation, they include each way in which
	// the certificate answers another question than the file asks.
	Warnings []string
}

// ErrNotAsExpected is wrapped by the error for a true certificate that proves the opposite of an
// expectation, or that is about other names, rules, weights or another projection than the file's.
var ErrNotAsExpected = errors.New("not as expected")

// Verify gives the verdict of satcert verify on one certificate, or on the shards of one run. The files may
// be packed. Beyond proofs.Verify, it compares the question that they answer with the one that the
// formula's file asks, and holds the answer against the expectations.
//
// The error is nil only if the certificate is accepted and every expectation is met. Otherwise it is a
// *proofs.Rejection, wraps ErrNotAsExpected, wraps proofs.ErrUnfinished if something is not settled,
// or is a failure to read.
func Verify(ctx context.Context, formula *cnf.Formula, paths []string, options VerifyOptions) (verdict Verdict, err error) {
	request := verdicts.Request{Formula: formula, NoProjection: options.NoProjection, MaxWork: options.Verifier.MaxWork}
	for _, text := range options.Expect {
		expectation, err := verdicts.ParseExpectation(text)
		if err != nil {
			return Verdict{}, err
		}
		request.Expect = append(request.Expect, expectation)
	}
	if older := options.Verifier.Against; older != nil {
		if verdict.Warnings, err = verdicts.ReviewVersions(older, formula); err != nil {
			return Verdict{}, err
		}
	}
	var sources []proofs.Source
	for _, path := range paths {
		sources = append(sources, proofs.Source{Name: path, Open: func() (io.ReadCloser, error) { return Open(path, OpenOptions{Streamed: true}) }})
	}
	report, check := verdicts.Check(ctx, formula, sources, options.Verifier)
	reached, err := verdicts.Reach(ctx, request, report, check)
	if err != nil {
		return Verdict{}, err
	}
	verdict.Report = reached.Report
	for _, warning := range reached.Warnings {
		verdict.Warnings = append(verdict.Warnings, warning.Text)
	}
	return verdict, errorOf(reached)
}

func errorOf(verdict *verdicts.Verdict) error {
	unmet := strings.Join(verdict.Unmet(), "; ")
	switch {
	case verdict.Outcome() == verdicts.Failed && !verdict.IsRejected():
		return fmt.Errorf("%w: %s", ErrNotAsExpected, unmet)
	case verdict.Outcome() == verdicts.Unsettled && verdict.Check == nil:
		return fmt.Errorf("%w: %s", proofs.ErrUnfinished, unmet)
	}
	return verdict.Check
}
