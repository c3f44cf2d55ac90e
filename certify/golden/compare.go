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
	var stored []byte
	if input != nil {
		if stored, err = io.ReadAll(input); err != nil {
			return Comparison{}, err
		}
	}
	definition, err := question.find()
	if err != nil {
		return Comparison{}, err
	}
	p := pair{question: question, stored: stored, before: read(stored), formula: formula}
	if p.before.document != nil {
		p.past = findPast(p.before.document.Head().Formula, formula, kept)
		if p.formula, err = p.assumeAsStored(); err != nil {
			return Comparison{}, fmt.Errorf("the stored certificate's assumptions no longer apply, so %w: %w", errMakeAgain, err)
		}
	}
	p.fresh, err = definition.answer(ctx, p.formula, p.before, p.past)
	switch {
	case err != nil || ctx.Err() != nil:
	case input == nil:
		comparison = Comparison{State: Missing, Reason: "no certificate is stored"}
	case question == questionProducts:
		comparison, err = compareProducts(ctx, stored, formula)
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
	question      Question
	stored, fresh []byte
	before        reading
	past          past
	formula       *cnf.Formula // the fresh one's
}

// assumeAsStored keeps a certificate that was made by hand under assumptions from being
// compared with, and then replaced by, the answer to another question.
func (p pair) assumeAsStored() (*cnf.Formula, error) {
	literals, err := p.before.document.Head().Formula.Assumptions.Literals()
	if err != nil || p.formula.Assumptions() != nil {
		return p.formula, nil // the verifier rejects bad ones
	}
	for index, l := range literals {
		if literals[index], err = p.past.carry(l, p.formula); err != nil {
			return nil, err
		}
	}
	return p.formula.WithAssumptions(literals...)
}

func (p pair) compare(ctx context.Context) Comparison {
	now := identify(p.formula)
	if bytes.Equal(p.stored, p.fresh) {
		return Comparison{State: Same}
	}
	if bytes.Equal(p.stored, bytes.Replace(p.fresh, fmt.Appendf(nil, `,"names":%q`, now.Names), nil, 1)) {
		return Comparison{State: Same, Reason: recordsNoNames, IsUncertain: true}
	}
	if p.before.document == nil {
		return Comparison{State: Rejected, Reason: advice.Explain(ctx, p.whyUnread(ctx))}
	}
	was := p.before.document.Head().Formula
	isStale := was.SHA256 != now.SHA256 || was.HasOtherNames(p.formula)
	var verdict error
	if !isStale || p.past.formula != nil {
		verdict = verify(ctx, cmp.Or(p.past.formula, p.formula), p.stored)
	}
	storedFacts, areSomeUnknown := p.before.facts(p.question, p.past)
	freshFacts, _ := read(p.fresh).facts(p.question, past{formula: p.formula, naming: p.formula})
	if areSomeUnknown {
		freshFacts = slices.DeleteFunc(freshFacts, func(f fact) bool { return f.isNotable })
	} else {
		storedFacts = slices.DeleteFunc(storedFacts, func(f fact) bool { return f.isStandIn })
	}
	changes := differences(storedFacts, freshFacts)
	if storedFacts == nil {
		changes = "the stored certificate does not answer the question in its name"
	}
	switch {
	case verdict != nil:
		return Comparison{State: Rejected, Reason: strings.TrimSuffix(advice.Explain(ctx, verdict)+"; "+changes, "; ")}
	case changes != "":
		return Comparison{State: AnswerChanged, Reason: changes}
	case areSomeUnknown:
		return cannotTell("which names or rules its numbers stood for")
	case isStale && p.question == questionLint:
		return Comparison{State: Stale, Reason: "the formula has changed, and there is no new finding"}
	case isStale && p.before.end == certificate.EndLimit:
		return Comparison{State: Stale, Reason: "the formula has changed, and the answer has not as far as its limit lets it go"}
	case isStale:
		return Comparison{State: Stale, Reason: "the formula has changed, and the answer has not"}
	}
	comparison := Comparison{State: ProofChanged, Reason: "the answer is the same, and both proofs are valid"}
	if was.Names == "" && now.Names != "" {
		comparison.Reason, comparison.IsUncertain = comparison.Reason+"; "+recordsNoNames, true
	}
	return comparison
}

const recordsNoNames = "it records no names, so a change of names alone would pass unseen"

// whyUnread has the verifier say what is wrong with a certificate that cannot be read to its end.
func (p pair) whyUnread(ctx context.Context) error {
	return cmp.Or(verify(ctx, p.formula, p.stored), errors.New("it cannot be read"))
}

func verify(ctx context.Context, formula *cnf.Formula, text []byte) error {
	_, err := proofs.Verify(ctx, formula, bytes.NewReader(text), proofs.Options{MaxLine: len(text) + 1, MaxWork: math.MaxInt64})
	return err
}
