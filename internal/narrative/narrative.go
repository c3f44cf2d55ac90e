// Package narrative puts a checked certificate into sentences and pictures, for explain. The fields that it exports
// are for the page's templates.
package narrative

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/internal/running/declared"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
)

// Names says what to call the two files.
type Names struct{ Formula, Certificate string }

// An Explanation holds only what the verifier has checked, cut to a readable
// size. Every string in it is printable, and none is markup.
type Explanation struct {
	Verdict *verdicts.Verdict

	Names
	Kind    certificate.Kind // empty if nothing is proved
	Size    string
	Digest  string
	Outcome outcome
	Checked string // what came of verifying, in a sentence
	// Warnings say how the certificate's question differs from the file's, and what it ignores.
	Warnings []string
	Tone     style // of the headline, if that is good or bad news about the file
	Headline string
	Summary  []string
	Sections []section
}

type outcome string

const (
	accepted  outcome = "accepted"
	rejected  outcome = "rejected"
	undecided outcome = "undecided"
	// unchecked is a rejection that says nothing against the certificate.
	unchecked outcome = "unchecked"
)

// A section is one part of the proof.
type section struct {
	Anchor     string
	Title      string
	Answer     certificate.Answer // set for the verdict on a class
	Definition string
	Reason     []reasons.Line // it comes first
	Sentences  []string
	Findings   []finding
	Features   []featureRow
	Clauses    []string // written out, one a line
	Figures    []figure
	Outline    []outlineRow
	// offPage is only for Graphviz, as on the page it would repeat the words.
	offPage []figure
}

// Read verifies a certificate in one pass and explains it. An error is a failure
// to read: a false certificate gets an Explanation that says why it is rejected.
func Read(ctx context.Context, request verdicts.Request, input io.Reader, names Names, options proofs.Options) (*Explanation, error) {
	input = verdicts.ChooseSpelling(request.Formula, input, &options)
	first, census := listenForSets(&options), takeCensus(request.Formula, &options)
	report, tree, check := verifyAndSketch(ctx, request.Formula, input, options)
	verdict, err := verdicts.Reach(ctx, request, report, check)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", names.Certificate, err)
	}
	formula, report := verdict.Formula, verdict.Report
	w := newWording(formula)
	e := &Explanation{
		Verdict: verdict,
		Names:   Names{shorten(names.Formula, longestFileName), shorten(names.Certificate, longestFileName)},
		Size:    w.size(),
		Digest:  formula.Digest(),
	}
	switch rejection, isRejected := errors.AsType[*proofs.Rejection](verdict.Check); {
	case isRejected && isDueToAssumptions(formula, rejection):
		e.Outcome, e.Checked = unchecked, "it is about the formula under other assumptions."
		e.Headline = capital(whyRejected(ctx, formula, &proofs.Rejection{Reason: rejection.Reason}))
		return e, nil
	case isRejected:
		e.Outcome, e.Checked = rejected, shorten(whyRejected(ctx, formula, rejection), longestReason)+"."
		e.Headline = "The certificate proves nothing"
		e.Summary = []string{"The verifier has rejected it, so none of its claims is shown. That does not mean that they are false."}
		return e, nil
	case verdict.Check != nil:
		e.Outcome, e.Checked = undecided, advice.ExplainUnfinished(ctx, verdict.Check)+"."
	default:
		e.Outcome, e.Checked = accepted, w.phrase("the verifier has checked every step against the {formula}.")
	}
	if report.Document == nil {
		e.Headline = "The check did not finish"
		e.Summary = []string{"The certificate's claims have not been checked, so none of them is shown."}
		return e, nil
	}
	e.Kind = report.Document.Head().Kind
	teller := narrator{e, w, report, tree, first, census}
	if e.Kind == certificate.KindLint || e.Kind == certificate.KindDiff {
		teller.the = ofFeatures // these take any formula for a feature model
	}
	declared.DispatchKind(report.Document, teller)
	teller.sayAssumptions()
	// A true answer to another question must not be taken for the answer to this one.
	if len(verdict.Warnings) > 0 {
		e.Tone, e.Warnings = doubtful, []string{"Warning: what follows may not answer the question that this file asks."}
	}
	for _, warning := range verdict.Warnings {
		e.Warnings = append(e.Warnings, capital(shorten(warning.Text, longestReason))+".")
	}
	return e, nil
}

// A narrator fills in an explanation from a checked certificate. It has a method
// of declared.KindCases for each kind.
type narrator struct {
	*Explanation
	wording
	report proofs.Report
	tree   *sketch
	first  *firstSets
	census *census
}

func (n narrator) say(format string, arguments ...any) {
	n.Summary = append(n.Summary, n.phrase(format, arguments...))
}

func (n narrator) add(title, sentence string, figures ...figure) {
	n.Sections = append(n.Sections, section{Title: title, Sentences: []string{sentence}, Figures: figures})
}
