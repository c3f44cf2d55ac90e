package audit

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// trueVerdictBudget bounds the work of saying whether a verdict stands although
// the evidence for it is wrong.
const trueVerdictBudget = 100_000_000

func (c ClassClaim) answer() certificate.Answer {
	if c.Member {
		return certificate.Yes
	}
	return certificate.No
}

func membership(class certificate.ClassName, answer certificate.Answer) string {
	if answer == certificate.Yes {
		return string(class)
	}
	return "not " + string(class)
}

func (a *auditor) classCase(claim ClassClaim) auditCase {
	class, unknown := classes.Find(claim.Class)
	c := auditCase{membership(claim.Class, claim.answer()), stagePolynomial, func(ctx context.Context) (Finding, error) {
		if unknown != nil {
			return Finding{}, fmt.Errorf("%s%w", claim.place, unknown)
		}
		verdict, err := a.verdict(ctx, claim.Class, a.options.Budget)
		if err != nil {
			return Finding{}, err
		} else if verdict.Verdict == certificate.Unknown {
			return undecided(verdict.Reason), ctx.Err()
		}
		reason := a.describe(verdict) + a.classConventions(ctx, verdict)
		return a.judgeBy(ctx, a.classification(verdict), string(claim.Class)+"="+string(claim.answer()), reason)
	}}
	if class.NeedsSearch {
		c.stage = stageSearch
	}
	return c
}

func (a *auditor) verdict(ctx context.Context, class certificate.ClassName, budget int64) (certificate.Verdict, error) {
	if verdict, known := a.classVerdicts[class]; known {
		return verdict, nil
	}
	verdict, err := classify(ctx, a.formula, class, budget)
	if err == nil && verdict.Verdict != certificate.Unknown {
		a.classVerdicts[class] = verdict
	}
	return verdict, err
}

func classify(ctx context.Context, formula *cnf.Formula, class certificate.ClassName, budget int64) (certificate.Verdict, error) {
	classification, err := answers.Classify(ctx, formula, answers.ClassifyOptions{Classes: []certificate.ClassName{class}, Budget: budget})
	if err != nil {
		return certificate.Verdict{}, err
	}
	return classification.Verdicts[0], nil
}

func (a *auditor) classification(verdict certificate.Verdict) *certificate.Classification {
	return &certificate.Classification{Header: certificate.NewHeader(certificate.KindClassification, a.formula), Verdicts: []certificate.Verdict{verdict}}
}

func (a *auditor) describe(verdict certificate.Verdict) string {
	if verdict.Via != "" {
		return fmt.Sprintf("via %s: %s", verdict.Via, classes.Describe(a.formula, verdict.Witness))
	}
	return classes.Describe(a.formula, verdict.Witness)
}

// withTrueVerdict adds to a refutation of some evidence what is really so, if
// that is cheap to find.
func (a *auditor) withTrueVerdict(ctx context.Context, finding Finding, class certificate.ClassName) (Finding, error) {
	verdict, err := a.verdict(ctx, class, trueVerdictBudget)
	if err != nil || verdict.Verdict == certificate.Unknown {
		return finding, err
	}
	finding.Reason += "; the formula itself is " + membership(class, verdict.Verdict)
	return a.attach(finding, a.classification(verdict))
}

func (a *auditor) judgeWitness(ctx context.Context, claim WitnessClaim) (Finding, error) {
	if _, err := classes.Find(claim.Class); err != nil {
		return Finding{}, fmt.Errorf("%s%w", claim.place, err)
	}
	text, err := a.readJSON(ctx, claim.Path)
	if err != nil {
		return Finding{}, err
	}
	sides := []certificate.Answer{certificate.Yes, certificate.No}
	if index := slices.IndexFunc(a.claims.Classes, func(c ClassClaim) bool { return c.Class == claim.Class }); index >= 0 {
		sides = []certificate.Answer{a.claims.Classes[index].answer()}
	}
	candidates, fault := a.parseWitness(text, claim.Class, sides)
	for _, document := range candidates {
		fault = proofs.Check(ctx, a.formula, document)
		if _, rejected := errors.AsType[*proofs.Rejection](fault); rejected {
			continue
		} else if fault != nil {
			return Finding{}, fault
		}
		verdict := document.Verdicts[0]
		a.classVerdicts[claim.Class] = verdict
		reason := fmt.Sprintf("it shows %s: %s", membership(claim.Class, verdict.Verdict), a.describe(verdict))
		return a.judgeBy(ctx, document, string(claim.Class)+"="+string(verdict.Verdict), reason)
	}
	return a.withTrueVerdict(ctx, refuted("%s: %v", nameOf(claim.Path), fault), claim.Class)
}

func (a *auditor) readJSON(ctx context.Context, path string) ([]byte, error) {
	input, err := a.open(ctx, path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	name, longest := nameOf(path), 4*proofs.DefaultMaxLine(a.formula)
	text, err := io.ReadAll(io.LimitReader(input, int64(longest)+1))
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case len(text) > longest:
		return nil, fmt.Errorf("%s: the witness is larger than the limit of %d bytes", name, longest)
	}
	// A repeated field is for the strict reader to refute.
	err = json.Unmarshal(text, new(jsontext.Value), jsontext.AllowDuplicateNames(true))
	if syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err); isSyntax {
		at := min(syntax.ByteOffset, int64(len(text)))
		cause := fmt.Sprintf("it goes wrong at %+.20q", text[at:])
		if errors.Is(err, io.ErrUnexpectedEOF) {
			cause = "it ends too soon"
		}
		return nil, fmt.Errorf("%s:%d: a witness is one JSON value, and this is not: %s", name, 1+bytes.Count(text[:at], []byte("\n")), cause)
	} else if err != nil {
		return nil, fmt.Errorf("%s: a witness is one JSON value, and this is not", name)
	}
	// Only the reader's limits matter here: a bare witness is no certificate.
	_, err = proofs.Options{MaxLine: longest}.NewReader(a.formula, bytes.NewReader(text)).Document()
	if _, isMalformed := errors.AsType[*certificate.Malformed](err); err != nil && !isMalformed {
		return nil, fmt.Errorf("%s: the witness has more objects and lists than the limit for this formula", name)
	}
	return text, nil
}

// parseWitness returns each reading of a bare witness as a certificate with one
// verdict, or else why there is none. It also takes a whole classification.
func (a *auditor) parseWitness(text []byte, class certificate.ClassName, sides []certificate.Answer) (readings []*certificate.Classification, fault error) {
	var header certificate.Header
	if json.Unmarshal(text, &header) == nil && header.Format != "" {
		return verdictIn(text, class, sides)
	}
	for _, side := range sides {
		witness, err := certificate.ParseWitness(text, class, side)
		if err == nil {
			readings = append(readings, a.classification(certificate.NewVerdict(class, witness)))
		} else if fault == nil {
			fault = err
		} else if fault.Error() != err.Error() {
			fault = fmt.Errorf("%w, and %w", fault, err)
		}
	}
	return readings, fault
}

func verdictIn(text []byte, class certificate.ClassName, sides []certificate.Answer) ([]*certificate.Classification, error) {
	document, err := certificate.NewReader(bytes.NewReader(text), len(text)).Document()
	if err != nil {
		return nil, err
	}
	if classification, isOne := document.(*certificate.Classification); isOne {
		for _, verdict := range classification.Verdicts {
			if verdict.Class == class && slices.Contains(sides, verdict.Verdict) {
				return []*certificate.Classification{{Header: classification.Header, Verdicts: []certificate.Verdict{verdict}}}, nil
			}
		}
	}
	return nil, fmt.Errorf("the certificate has no such verdict on %s", class)
}
