// Package audit judges what another tool says about a formula: its classes, its
// status, its count, its models, a proof or a saved configuration. A claim is confirmed or
// refuted only on evidence that has been checked.
package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/satcert/satcert/internal/messages/advice"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/running/checked"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An Outcome is what became of a claim.
type Outcome string

// The outcomes. Error is for a claim that could not be judged, such as one
// whose file cannot be read.
const (
	Confirmed Outcome = "confirmed"
	Refuted   Outcome = "refuted"
	Undecided Outcome = "undecided"
	Error     Outcome = "error"
)

// A Finding is the judgement on one claim.
type Finding struct {
	Formula string `json:"formula"`
	// Claim is "CLASS", "not CLASS", "CLASS witness", "sat", "unsat", "proof",
	// "count N", "solver-output", "all-models", "samples" or "configuration PATH". It is "formula"
	// for an entry with no claim whose formula cannot be read.
	Claim   string  `json:"claim"`
	Outcome Outcome `json:"outcome"`
	Reason  string  `json:"reason"`
	// Certificate is the name that Options.Save gave the evidence.
	Certificate string `json:"certificate,omitzero"`
}

// Options adjusts Run. The zero value reads plain files and keeps no
// certificates.
type Options struct {
	// Open opens a path of the claims. By default it is os.Open.
	Open func(path string) (io.ReadCloser, error)
	// ReadFormula, if set, reads the formula in place of Open, as certify.ReadFormula does.
	ReadFormula func(path string) (*cnf.Formula, error)
	// Save, if set, keeps the certificate that write gives for a claim, and returns
	// its name. If write fails, Save must keep nothing and return that error.
	Save func(claim string, write func(io.Writer) error) (name string, err error)
	// Budget is the steps that each class may take. 0 means classes.DefaultBudget.
	Budget int64
	// ClaimTimeout, if positive, bounds the time for each claim.
	ClaimTimeout time.Duration
}

// Run judges what another tool says about one formula. The findings come in the
// order of the fields of Claims. Once the context ends, the rest are undecided.
func Run(ctx context.Context, claims Claims, options Options) []Finding {
	a := &auditor{claims: claims, options: options, classVerdicts: map[certificate.ClassName]certificate.Verdict{}}
	defer a.proof.text.Close()
	cases := a.cases()
	unusable := a.readFormula(ctx)
	if unusable == nil {
		unusable = a.assume()
	}
	if unusable != nil && len(cases) == 0 {
		cases = []auditCase{{claim: "formula"}}
	}
	findings := make([]Finding, len(cases))
	for _, index := range byStage(cases) {
		finding, err := Finding{}, unusable
		if err == nil {
			finding, err = a.judge(ctx, cases[index])
		}
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			finding = undecided("the time ran out")
		case errors.Is(err, context.Canceled):
			finding = undecided("interrupted")
		case err != nil:
			finding = Finding{Outcome: Error, Reason: advice.Explain(ctx, err)}
		}
		finding.Formula, finding.Claim = claims.Formula, cases[index].claim
		findings[index] = a.withAssumptions(finding)
	}
	return findings
}

// An auditor holds what is proved so far about one formula.
type auditor struct {
	claims  Claims
	options Options
	formula *cnf.Formula
	claim   string // the one being judged
	// solution has only its status if a proof settled that: see attachSolution.
	solution      *certificate.Solution
	proof         heldProof
	classVerdicts map[certificate.ClassName]certificate.Verdict
}

// A stage orders the work. The other tool's evidence comes first, as it may save
// a search, and the searches last, so that a timeout costs the fewest findings.
type stage int

const (
	stageWitness stage = iota
	stagePolynomial
	stageEvidence
	stageSearch
)

type auditCase struct {
	claim string
	stage stage
	judge func(context.Context) (Finding, error)
}

func (a *auditor) cases() (cases []auditCase) {
	for _, claim := range a.claims.Classes {
		cases = append(cases, a.classCase(claim))
	}
	for _, claim := range a.claims.Witnesses {
		cases = append(cases, auditCase{string(claim.Class) + " witness", stageWitness, func(ctx context.Context) (Finding, error) {
			return a.judgeWitness(ctx, claim)
		}})
	}
	if status := a.claims.Status; status != "" {
		cases = append(cases, auditCase{shortStatus(status), stageSearch, func(ctx context.Context) (Finding, error) {
			return a.judgeStatus(ctx, status)
		}})
	}
	if a.claims.Proof != "" {
		cases = append(cases, auditCase{"proof", stageEvidence, a.judgeProof})
	}
	if a.claims.Count != nil {
		cases = append(cases, auditCase{"count " + a.claims.Count.String(), stageSearch, a.judgeCount})
	}
	switch {
	case a.claims.AllModels:
		cases = append(cases, auditCase{"all-models", stageEvidence, a.judgeOutput})
	case a.claims.Samples:
		cases = append(cases, auditCase{"samples", stageEvidence, a.judgeOutput})
	case a.claims.SolverOutput != "":
		cases = append(cases, auditCase{"solver-output", stageEvidence, a.judgeOutput})
	}
	products := &productChecker{auditor: a}
	for _, path := range a.claims.Configurations {
		cases = append(cases, auditCase{"configuration " + path, stageEvidence, func(ctx context.Context) (Finding, error) {
			return products.judge(ctx, path)
		}})
	}
	return cases
}

func byStage(cases []auditCase) []int {
	order := make([]int, len(cases))
	for index := range order {
		order[index] = index
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(cases[i].stage, cases[j].stage) })
	return order
}

func (a *auditor) judge(ctx context.Context, c auditCase) (Finding, error) {
	if a.options.ClaimTimeout > 0 {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, a.options.ClaimTimeout)
		defer release()
	}
	if c.claim != shortStatus(a.claims.Status) && c.claim != "solver-output" {
		if err := checked.RefuseQuantifiers(a.formula); err != nil {
			return Finding{}, errors.New("the formula is quantified (QDIMACS), so only its status and a solver's result lines can be audited")
		}
	}
	a.claim = c.claim
	return c.judge(ctx)
}

func decided(holds bool, format string, arguments ...any) Finding {
	finding := Finding{Outcome: Refuted, Reason: fmt.Sprintf(format, arguments...)}
	if holds {
		finding.Outcome = Confirmed
	}
	return finding
}

func confirmed(format string, arguments ...any) Finding { return decided(true, format, arguments...) }
func refuted(format string, arguments ...any) Finding   { return decided(false, format, arguments...) }

func undecided(reason string) Finding { return Finding{Outcome: Undecided, Reason: reason} }

// check runs the verifier on evidence that the audit has put together itself.
func (a *auditor) check(ctx context.Context, document certificate.Document) error {
	return checked.Own(proofs.Check(ctx, a.formula, document))
}

// judgeBy decides a claim by a checked certificate, as verify does with that expectation.
// The reason says what the certificate shows.
func (a *auditor) judgeBy(ctx context.Context, document certificate.Document, expectation, reason string) (Finding, error) {
	expected, err := verdicts.ParseExpectation(expectation)
	if err != nil {
		return Finding{}, err
	}
	verdict, err := verdicts.Reach(ctx, verdicts.Request{Formula: a.formula}, proofs.Report{Document: document}, nil)
	if err != nil {
		return Finding{}, err
	}
	judgement := verdict.Judge(expected)
	// A certificate for a file with other names meets nothing, but it does not show the claim to be false.
	if judgement.Outcome == verdicts.Unsettled || verdict.Differs(verdicts.Names) {
		return a.attach(undecided(judgement.Reason+"; "+reason), document)
	}
	return a.attach(decided(judgement.Outcome == verdicts.Met, "%s", reason), document)
}

// attach saves the certificate behind a finding. The verifier has accepted it.
func (a *auditor) attach(finding Finding, document certificate.Document) (_ Finding, err error) {
	finding.Certificate, err = a.save(func(output io.Writer) error { return certificate.Write(output, document) })
	return finding, err
}

// attachText is attach for a certificate of several lines.
func (a *auditor) attachText(finding Finding, text []byte) (_ Finding, err error) {
	finding.Certificate, err = a.save(func(output io.Writer) error {
		_, err := output.Write(text)
		return err
	})
	return finding, err
}

func (a *auditor) save(write func(io.Writer) error) (name string, err error) {
	if a.options.Save == nil {
		return "", nil
	}
	return a.options.Save(a.claim, write)
}

// literal reads a number of the other tool's, or says why it is no literal of the formula.
func (a *auditor) literal(number int64) (_ cnf.Literal, fault string) {
	if variables := int64(a.formula.Variables()); number > variables || number < -variables {
		return 0, fmt.Sprintf("the literal %d, and the formula has %s", number, words.Count(variables, "variable"))
	}
	return cnf.Literal(number), ""
}

func inBrackets(literals []cnf.Literal) string { return shortened(literals, "literal") }

// shortened words a list of numbers, cut to a readable length.
func shortened[Number cnf.Literal | int64](numbers []Number, noun string) string {
	const mostListed = 100
	if len(numbers) > mostListed {
		return fmt.Sprintf("%v and %d more %ss", numbers[:mostListed], len(numbers)-mostListed, noun)
	}
	return fmt.Sprint(numbers)
}
