// Package lints words a run of lint from its checked certificates: each finding with its reason, the
// dead features by cause, and the verdict. The kinds of finding are in package defects.
package lints

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Finding is one defect with its formula. Its sentences are worked out only when they are asked for.
type Finding struct {
	defects.Finding
	report *Report
	// isDead, unless nil, tells the features at which the reason may end, as the reader knows them to be dead.
	isDead func(cnf.Variable) bool
}

// A Report has the findings of a certificate whose scope is the formula's.
type Report struct {
	*certificate.Lint
	formula  *cnf.Formula
	teller   *reasons.Teller
	findings []defects.Finding
	// Causes has the dead features. The cause that kills most is first.
	Causes []Cause
}

// NewReport takes a checked certificate.
func NewReport(formula *cnf.Formula, found *certificate.Lint) *Report {
	return newReport(formula, found, defects.Kinds().Read(found))
}

// newReport takes those of the certificate's findings that are to be shown.
func newReport(formula *cnf.Formula, found *certificate.Lint, findings []defects.Finding) *Report {
	r := &Report{Lint: found, formula: formula, teller: reasons.NewTeller(formula), findings: findings}
	r.Causes = r.findCauses()
	return r
}

// Findings returns those of one kind. Dead features come by cause, and the others as in the file.
func (r *Report) Findings(kind *defects.Kind) (findings []Finding) {
	if kind == defects.Dead {
		for _, cause := range r.Causes {
			findings = append(findings, cause.Dead...)
		}
		return findings
	}
	for _, finding := range r.findings {
		if finding.Kind == kind {
			findings = append(findings, Finding{Finding: finding, report: r})
		}
	}
	return findings
}

// Sentence is as in "Timer is in no product".
func (f Finding) Sentence() string {
	return f.Subject(f.report.formula) + " " + f.Claim(f.report.formula)
}

// Reason is a chain of steps from the opposite of the finding to a contradiction. Where no
// literals state the opposite, it is a list of the rules.
func (f Finding) Reason() (lines []reasons.Line) {
	formula, teller := f.report.formula, f.report.teller
	if supposed, exists := f.Opposite(formula); exists {
		question := reasons.Question{Rules: f.Because, Supposed: slices.Concat(supposed, formula.Assumptions()), IsDead: f.isDead}
		return teller.OrList(teller.Tell(question), f.Because)
	}
	for _, rule := range f.Because {
		lines = append(lines, reasons.Line{Text: rules.Listed(formula, rule)})
	}
	return lines
}
