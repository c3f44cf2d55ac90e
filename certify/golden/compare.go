package golden

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"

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
	Rejected      State = "rejected"
	Missing       State = "missing"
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
}

// IsPartial reports whether the fresh certificate is a list or a count that ends at a
// limit, and so does not pin the number of models.
func (c Comparison) IsPartial() bool { return read(c.Fresh).end == certificate.EndLimit }

// Compare asks the question again, and checks both certificates. The input is the
// stored one, or nil if there is none. If that was made under assumptions and the formula
// has none, they carry over. Nothing that a stop has cut short is returned as an answer.
func Compare(ctx context.Context, formula *cnf.Formula, question Question, input io.Reader) (Comparison, error) {
	var stored []byte
	if input != nil {
		var err error
		if stored, err = io.ReadAll(input); err != nil {
			return Comparison{}, err
		}
	}
	definition, err := question.find()
	if err != nil {
		return Comparison{}, err
	}
	before := read(stored)
	formula, err = assumeAsStored(formula, before)
	if err != nil {
		return Comparison{}, err
	}
	fresh, err := definition.answer(ctx, formula, before)
	switch {
	case ctx.Err() != nil:
		return Comparison{}, ctx.Err()
	case err != nil:
		return Comparison{}, err
	case input == nil:
		return Comparison{Missing, "no certificate is stored", fresh}, nil
	case bytes.Equal(stored, fresh):
		return Comparison{Same, "", fresh}, nil
	}
	after, verdict := read(fresh), verify(ctx, formula, stored)
	if ctx.Err() != nil {
		return Comparison{}, ctx.Err()
	}
	isStale := before.document != nil && (before.document.Head().Formula.SHA256 != formula.Digest() || before.document.Head().Formula.HasOtherNames(formula))
	switch changes := differences(question, before, after); {
	case changes != "" && (verdict == nil || isStale):
		return Comparison{AnswerChanged, changes, fresh}, nil
	case isStale && before.end == certificate.EndLimit:
		return Comparison{Rejected, "it is for another formula, and ends at a limit, so it cannot tell whether the answer is the same", fresh}, nil
	case isStale:
		return Comparison{Rejected, "it is for another formula, with the same answer", fresh}, nil
	case verdict != nil && changes != "":
		return Comparison{Rejected, advice.Explain(ctx, verdict) + "; " + changes, fresh}, nil
	case verdict != nil:
		return Comparison{Rejected, advice.Explain(ctx, verdict), fresh}, nil
	}
	return Comparison{ProofChanged, "the answer is the same, and both proofs are valid", fresh}, nil
}

// assumeAsStored keeps a certificate that was made by hand under assumptions from being
// compared with, and then replaced by, the answer to another question.
func assumeAsStored(formula *cnf.Formula, stored reading) (*cnf.Formula, error) {
	if stored.document == nil || formula.Assumptions() != nil {
		return formula, nil
	}
	literals, err := stored.document.Head().Formula.Assumptions.Literals()
	if err != nil {
		return formula, nil // the verifier rejects it for that
	}
	assumed, err := formula.WithAssumptions(literals...)
	if err != nil {
		return nil, fmt.Errorf("the stored certificate's assumptions no longer apply, so make it again: %w", err)
	}
	return assumed, nil
}

func verify(ctx context.Context, formula *cnf.Formula, text []byte) error {
	_, err := proofs.Verify(ctx, formula, bytes.NewReader(text), proofs.Options{MaxLine: len(text) + 1, MaxWork: math.MaxInt64})
	return err
}
