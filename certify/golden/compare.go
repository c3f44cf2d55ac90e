package golden

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A State is how a stored certificate compares with a fresh one.
type State string

// The states.
const (
	Same          State = "same"
	ProofChanged  State = "proof changed"
	AnswerChanged State = "answer changed"
	// Stale is a certificate of an earlier version of the formula.
	Stale    State = "stale"
	Rejected State = "rejected"
	Missing  State = "missing"
	// A Result has one of these if there was no comparison.
	Undecided State = "undecided"
	Error     State = "error"
)

// Fails reports whether the state fails the suite.
func (s State) Fails() bool { return s != Same && s != ProofChanged }

// A Comparison is a state with its reason, and the fresh certificate.
type Comparison struct {
	State  State
	Reason string
	Fresh  []byte
	// IsUncertain says that what is stored does not hold enough to compare all of the answer.
	// A Stale one may then have another answer, and one that is the Same may have other names.
	IsUncertain bool
}

func cannotTell(what string) Comparison {
	return Comparison{State: Stale, Reason: "the formula has changed, and what is stored cannot tell " + what, IsUncertain: true}
}

// IsPartial reports whether the fresh certificate is a list or a count that ends at a
// limit, and so does not pin the number of models.
func (c Comparison) IsPartial() bool { return read(c.Fresh).end == certificate.EndLimit }

// Compare asks the question again, and checks both certificates. The input is the
// stored one, or nil if there is none. If that was made under assumptions and the formula
// has none, they carry over. Nothing that a stop has cut short is returned as an answer.
//
// Once names or clauses have moved, only the earlier formula says what the stored numbers
// meant. Case.Check has that, and so can tell more.
func Compare(ctx context.Context, formula *cnf.Formula, question Question, input io.Reader) (Comparison, error) {
	return compare(ctx, formula, nil, question, input)
}

func compare(ctx context.Context, formula *cnf.Formula, kept []*cnf.Formula, question Question, input io.Reader) (comparison Comparison, err error) {
	var text []byte
	if input != nil {
		if text, err = io.ReadAll(input); err != nil {
			return Comparison{}, err
		}
	}
	p := pair{stored: readStored(text, formula, kept)}
	if p.question, err = question.find(); err != nil {
		return Comparison{}, err
	}
	if p.formula, err = p.stored.assumeIn(formula); err != nil {
		return Comparison{}, fmt.Errorf("the stored certificate's assumptions no longer apply, so %w: %w", errMakeAgain, err)
	}
	p.fresh, err = p.question.answer(ctx, p.formula, p.stored)
	switch {
	case err != nil || ctx.Err() != nil:
	case input == nil:
		comparison = Comparison{State: Missing, Reason: "no certificate is stored"}
	case question == questionProducts:
		comparison, err = compareProducts(ctx, text, formula)
	default:
		comparison = p.compare(ctx)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return Comparison{}, err
	}
	comparison.Fresh = p.fresh
	return comparison, nil
}

// A pair is a stored certificate and a fresh one.
type pair struct {
	question definition
	stored   storedCertificate
	fresh    []byte
	formula  *cnf.Formula // the fresh one's
}

const (
	formulaChanged = "the formula has changed"
	recordsNoNames = "it records no names, so a change of names alone would pass unseen"
)

func (p pair) compare(ctx context.Context) Comparison {
	names := identify(p.formula).Names
	switch {
	case bytes.Equal(p.stored.text, p.fresh):
		return Comparison{State: Same}
	case bytes.Equal(p.stored.text, bytes.Replace(p.fresh, fmt.Appendf(nil, `,"names":%q`, names), nil, 1)):
		return Comparison{State: Same, Reason: recordsNoNames, IsUncertain: true}
	case p.stored.document == nil:
		_, err := verify(ctx, p.formula, p.stored.text)
		return Comparison{State: Rejected, Reason: advice.Explain(ctx, cmp.Or(err, errors.New("it cannot be read")))}
	}
	whyStale, rejection := p.checkStored(ctx)
	d := p.compareAnswers()
	switch {
	case rejection != nil:
		return Comparison{State: Rejected, Reason: d.after(advice.Explain(ctx, rejection))}
	case d.changes != nil:
		return Comparison{State: AnswerChanged, Reason: d.after()}
	case d.areSomeUnknown:
		return cannotTell("which names or rules its numbers stood for")
	case whyStale != "" && p.question.name == questionLint:
		return Comparison{State: Stale, Reason: d.after(whyStale + ", and there is no new finding")}
	case whyStale != "" && p.stored.end == certificate.EndLimit:
		return Comparison{State: Stale, Reason: whyStale + ", and the answer has not as far as its limit lets it go"}
	case whyStale != "":
		return Comparison{State: Stale, Reason: whyStale + ", and the answer has not"}
	}
	comparison := Comparison{State: ProofChanged, Reason: "the answer is the same, and both proofs are valid"}
	if p.stored.document.Head().Formula.Names == "" && names != "" {
		comparison.Reason, comparison.IsUncertain = comparison.Reason+"; "+recordsNoNames, true
	}
	return comparison
}

// checkStored verifies the stored certificate against the version that it was made for, unless that is
// lost. It returns what has changed since then, or "" if the certificate is about the current file.
func (p pair) checkStored(ctx context.Context) (whyStale string, rejection error) {
	if p.stored.document.Head().Formula.SHA256 != p.formula.Digest() {
		if p.stored.origin.match == sameClauses {
			_, rejection = verify(ctx, p.stored.origin.formula, p.stored.text)
		}
		return formulaChanged, rejection
	}
	report, err := verify(ctx, p.formula, p.stored.text)
	verdict, err := verdicts.Reach(ctx, verdicts.Request{Formula: p.formula, MaxWork: math.MaxInt64}, report, err)
	if err != nil {
		return "", err
	}
	for _, difference := range verdict.Differences {
		switch {
		case difference.Aspect == verdicts.Names:
			return formulaChanged, verdict.Check // its variables may only have moved
		case difference.Aspect != verdicts.Projection:
			return fmt.Sprintf("the formula's %s have changed", difference.Aspect), verdict.Check
		case p.question.isProjected && !p.stored.hasOwnProjection:
			return "the formula's projection has changed", verdict.Check
		}
	}
	return "", verdict.Check
}

// An answerDifference is how the fresh answer differs from the stored one, in words.
type answerDifference struct {
	// changes fail the suite, and remarks do not.
	changes, remarks []string
	// areSomeUnknown says that a part of the stored answer cannot be read without its origin.
	areSomeUnknown bool
}

// after joins the changes and the remarks to the start of a reason.
func (d answerDifference) after(start ...string) string {
	if d.changes != nil {
		start = append(start, some(d.changes, "; "))
	}
	return strings.Join(append(start, d.remarks...), "; ")
}

func (p pair) compareAnswers() answerDifference {
	fresh := read(p.fresh)
	storedLint, wasLint := p.stored.document.(*certificate.Lint)
	if freshLint, isLint := fresh.document.(*certificate.Lint); wasLint && isLint {
		return p.compareFindings(storedLint, freshLint)
	}
	storedFacts, areSomeUnknown := p.stored.facts(p.question.name, p.stored.origin)
	freshFacts, _ := fresh.facts(p.question.name, origin{p.formula, sameClauses})
	if areSomeUnknown {
		freshFacts = slices.DeleteFunc(freshFacts, func(f fact) bool { return f.isNotable })
	} else {
		storedFacts = slices.DeleteFunc(storedFacts, func(f fact) bool { return f.isStandIn })
	}
	d := answerDifference{changes: differences(storedFacts, freshFacts), areSomeUnknown: areSomeUnknown}
	switch {
	case storedFacts == nil:
		d.changes = []string{"the stored certificate does not answer the question in its name"}
	case d.changes == nil && p.question.pinsCount && p.stored.exceeds(fresh.exactCount()):
		d.changes = []string{fmt.Sprintf("the count was at least %s and is %s", cut(string(p.stored.models)), cut(string(fresh.exactCount())))}
	}
	return d
}

func verify(ctx context.Context, formula *cnf.Formula, text []byte) (proofs.Report, error) {
	return proofs.Verify(ctx, formula, bytes.NewReader(text), proofs.Options{MaxLine: len(text) + 1, MaxWork: math.MaxInt64})
}
