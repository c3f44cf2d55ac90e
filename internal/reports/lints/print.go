package lints

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/cnf"
)

// What a terminal gets of a model with more than a few findings.
const (
	fewFindings = 6
	mostOfKind  = 3  // causes, or findings of another kind
	mostSteps   = 8  // of a reason
	mostNames   = 12 // in a list
)

// A Printer prints the review of one file as text.
type Printer struct {
	results.Text
	// IsBrief leaves out the reasons, the members of a cause, and the lists of features that are no findings.
	IsBrief bool

	review  *Review
	printed defects.Set
	hasCut  bool
}

// PrintEarly prints the kinds that are decided, while the run goes on with the others.
func (p *Printer) PrintEarly(review *Review) {
	if review.Found.Void != nil {
		return // there is nothing left to look for
	}
	p.review = review
	p.say("so far: %s", review.summary())
	p.printFindings()
}

// Print starts with the sum and the causes, which are what there is to mend. It skips what PrintEarly has printed.
func (p *Printer) Print(review *Review) {
	p.review = review
	p.say("%s", review.summary())
	for _, caveat := range review.caveats() {
		p.say("%s", caveat)
	}
	p.printFindings()
	if review.Comparison == nil && !p.IsBrief {
		p.printSets()
	}
	if p.hasCut {
		p.say("a terminal gets only the start of a long report; --brief lists every cause, and a file or a pipe gets everything")
	}
}

func (p *Printer) say(format string, arguments ...any) {
	p.Line("%s: %s", p.review.File, fmt.Sprintf(format, arguments...))
}

// room returns how many of some things to print. It is all of them, but on a terminal that has many findings to show.
func (p *Printer) room(count, most int) int {
	findings := len(p.review.Report.findings)
	if c := p.review.Comparison; c != nil {
		findings += len(c.Mended)
	}
	if p.Columns == 0 || p.IsBrief || findings <= fewFindings || count <= most {
		return count
	}
	p.hasCut = true
	return most
}

func (p *Printer) printFindings() {
	for _, kind := range slices.DeleteFunc(slices.Clone(p.review.Kinds), p.printed.Has) {
		p.printed = append(p.printed, kind)
		if kind == defects.Dead {
			p.printCauses(p.review.Report.Causes)
		} else {
			findings := p.review.Report.Findings(kind)
			shown := p.room(len(findings), mostOfKind)
			for _, finding := range findings[:shown] {
				p.printFinding(finding, "")
			}
			p.sayMore(len(findings)-shown, kind.Noun)
		}
		mended := p.review.mended(kind)
		shown := p.room(len(mended), mostOfKind)
		for _, result := range mended[:shown] {
			p.Headline(result)
		}
		p.sayMore(len(mended)-shown, "mended "+kind.Noun)
	}
}

func (p *Printer) sayMore(count int, noun string) {
	if count > 0 {
		p.say("and %s", words.Count(count, "more "+noun))
	}
}

// printCauses lists the causes first, but for those of a single feature, whose finding says as much.
func (p *Printer) printCauses(all []Cause) {
	if dead, _ := p.review.counts(defects.Dead); len(all) < dead {
		p.say("the %sdead features have %s", p.review.adjective(), words.Count(len(all), "cause"))
	}
	causes := all[:p.room(len(all), mostOfKind)]
	for index, cause := range causes {
		if len(cause.Dead) > 1 {
			p.Headline(results.Result{Place: cause.Place, Outcome: p.review.outcomeOf(defects.Dead), Message: fmt.Sprintf("cause %d %s", index+1, cause.Title)})
		}
	}
	for index, cause := range causes {
		if len(cause.Dead) == 1 {
			p.printFinding(cause.Dead[0], "")
		} else if !p.IsBrief {
			for _, finding := range cause.Dead[:p.room(len(cause.Dead), 1)] {
				p.printFinding(finding, fmt.Sprintf(" (cause %d)", index+1))
			}
		}
	}
	p.sayMore(len(all)-len(causes), "cause")
}

func (p *Printer) printFinding(finding Finding, remark string) {
	result := p.review.result(finding, remark)
	p.Headline(result)
	// The line of a rule has the lines of its reason in it.
	if p.IsBrief || finding.Rule != 0 {
		return
	}
	// Where room is short, it goes to the reasons of what fails the run.
	if result.Outcome != results.Failed && p.room(1, 0) == 0 {
		return
	}
	steps := result.Details()
	shown := p.room(len(steps), mostSteps)
	for _, step := range steps[:shown] {
		p.Line("    %s", step)
	}
	if shown < len(steps) {
		p.Line("    … and %s", words.Count(len(steps)-shown, "more step"))
	}
}

func (p *Printer) printSets() {
	formula, found := p.review.New, p.review.Found
	list := func(features []cnf.Variable) string {
		return words.Some(defects.Names(formula, features), p.room(len(features), mostNames))
	}
	if len(found.Core) > 0 {
		p.say("core (mandatory), in every product: %s", list(found.Core))
	}
	shown := p.room(len(found.Equivalent), mostOfKind)
	for _, set := range found.Equivalent[:shown] {
		p.Line("%s: always together: %s", defects.Finding{Feature: set[0]}.Place(formula), list(set))
	}
	if shown < len(found.Equivalent) {
		p.say("and %s of features that always go together", words.Count(len(found.Equivalent)-shown, "more set"))
	}
}
