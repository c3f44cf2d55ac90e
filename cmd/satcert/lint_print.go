package main

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
)

// A lintPrinter prints the findings of one file. Its writer keeps a failure for Flush.
type lintPrinter struct {
	results *bufio.Writer
	file    string
	formula *cnf.Formula
	report  *lints.Report
}

func (p lintPrinter) say(place fmt.Stringer, format string, arguments ...any) {
	fmt.Fprintf(p.results, "%s: %s\n", place, fmt.Sprintf(format, arguments...))
}

// print starts with the sum and the causes, which are what there is to mend.
func (p lintPrinter) print() {
	file := results.Place{File: p.file}
	summary := defects.Summary(p.report.Lint)
	if p.formula.Layer().Shown != nil && p.report.Void == nil {
		summary += ", of the features that are shown"
	}
	for index, l := range p.formula.Assumptions() {
		if index == 0 {
			summary += ", assuming"
		}
		summary += " " + names.Label(p.formula, l)
	}
	p.say(file, "%s", summary)
	if causes := p.report.Causes; len(causes) < len(p.report.Dead) {
		p.say(file, "the dead features have %s", words.Count(len(causes), "cause"))
	}
	for _, sentence := range defects.Open(p.formula, p.report.Lint) {
		p.say(file, "undecided: %s", sentence)
	}
	for _, finding := range p.report.Findings(defects.Void) {
		p.printFinding(finding, "")
	}
	p.printDead()
	for _, finding := range p.report.Findings(defects.FalseOptional) {
		p.printFinding(finding, "")
	}
	for _, finding := range p.report.Findings(defects.Redundant) {
		p.say(finding.Place(p.formula), "%s", headline(finding))
	}
	if core := p.report.Core; len(core) > 0 {
		p.say(file, "core (mandatory), in every product: %s", strings.Join(defects.Names(p.formula, core), ", "))
	}
	for _, set := range p.report.Equivalent {
		p.say(defects.Finding{Feature: set[0]}.Place(p.formula), "always together: %s", strings.Join(defects.Names(p.formula, set), ", "))
	}
}

// printDead lists the causes first, but for those of a single feature, whose finding says as much.
func (p lintPrinter) printDead() {
	for index, cause := range p.report.Causes {
		if len(cause.Dead) > 1 {
			p.say(cause.Place, "cause %d %s", index+1, cause.Title)
		}
	}
	for index, cause := range p.report.Causes {
		remark := ""
		if len(cause.Dead) > 1 {
			remark = fmt.Sprintf(" (cause %d)", index+1)
		}
		for _, finding := range cause.Dead {
			p.printFinding(finding, remark)
		}
	}
}

func headline(finding lints.Finding) string {
	return fmt.Sprintf("%s: %s", finding.Kind, finding.Sentence())
}

func (p lintPrinter) printFinding(finding lints.Finding, remark string) {
	p.say(finding.Place(p.formula), "%s%s", headline(finding), remark)
	for _, line := range finding.Reason() {
		fmt.Fprintln(p.results, "   ", line)
	}
}

func (p lintPrinter) printJSON(found *certify.LintReport) {
	answer := jsonLint{File: p.file, Complete: found.Undecided == nil, LintReport: found, Causes: []jsonCause{}, Assumptions: p.formula.Assumptions()}
	for _, cause := range p.report.Causes {
		listed := jsonCause{Rules: certify.Rules(p.formula, cause.Rules)}
		for _, finding := range cause.Dead {
			listed.Dead = append(listed.Dead, rules.FeatureName(p.formula, finding.Feature))
		}
		answer.Causes = append(answer.Causes, listed)
	}
	_ = cli.WriteJSON(p.results, answer) // the writer keeps the failure
}

// tests has one for each finding, which is skipped unless it fails the run, and one for each kind that has none.
func (p lintPrinter) tests(failOn lintKinds) (tests []results.Result) {
	for _, kind := range defects.Kinds() {
		outcome := results.Warning
		if failOn.fail(kind) {
			outcome = results.Failed
		}
		for _, finding := range p.report.Findings(kind) {
			test := results.Result{File: p.file, Name: fmt.Sprintf("%s: %s", kind, finding.Subject(p.formula)), Outcome: outcome, Message: fmt.Sprintf("%s: %s", finding.Place(p.formula), headline(finding))}
			var details []string
			for _, line := range finding.Reason() {
				details = append(details, line.String())
			}
			test.Details = results.Lines(details...)
			tests = append(tests, test)
		}
		switch proved, undecided := kind.Counts(p.report.Lint); {
		case undecided > 0:
			tests = append(tests, results.Result{File: p.file, Name: kind.Name, Outcome: results.Error, Message: "the run was stopped with " + words.Count(undecided, "case") + " undecided"})
		case proved == 0 && p.report.Void == nil:
			tests = append(tests, results.Result{File: p.file, Name: kind.Name, Outcome: results.Passed, Message: "no finding"})
		}
	}
	return tests
}
