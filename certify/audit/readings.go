package audit

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
)

// Tools differ on whether they honour a formula's projection and its weights. So an output
// is confirmed if all of it holds in one reading, and refuted only if it fails in each.

// A reading is one way to take what an output's counts and list range over.
type reading struct {
	*scope
	isWeighted bool
}

// readings returns those that the output and the entry leave possible, the likeliest first.
func (o *output) readings() (readings []reading) {
	for _, s := range o.possibleScopes() {
		if o.mayBePlain() {
			readings = append(readings, reading{s, false})
		}
		if o.mayBeWeighted() {
			readings = append(readings, reading{s, true})
		}
	}
	return o.taskFirst(readings)
}

func (o *output) possibleScopes() []*scope {
	scopes, problem := o.list.scopes(), o.Problem
	switch {
	case problem.Line == 0 && o.list.lines == 0 && o.Counts != nil:
		slices.Reverse(scopes) // the counters that name no type mostly ignore a projection
	case problem.Line != 0 && !problem.OmitsProjection && o.projection != nil:
		scopes = slices.DeleteFunc(scopes, func(s *scope) bool { return (s.projection != nil) != problem.IsProjected })
	}
	return scopes
}

func (o *output) mayBePlain() bool { return !o.Problem.IsWeighted || !o.formula.Weighted() }

func (o *output) mayBeWeighted() bool {
	isEnumeration := o.claimsAll() || slices.ContainsFunc(o.Counts, isTally)
	if !o.formula.Weighted() || o.Counts == nil || isEnumeration {
		return false
	}
	return o.Problem.IsWeighted || o.Problem.Line == 0
}

// untriedReading says why the right reading may be one that cannot be tried, or "".
func (o *output) untriedReading() string {
	named, _ := o.formula.Projection()
	switch problem := o.Problem; {
	case problem.IsProjected && named == nil && !o.claims.NoProjection:
		return fmt.Sprintf("line %d says that the count is projected, and the formula names no projection; no-projection settles it for all variables", problem.Line)
	case o.formula.Weighted():
		return ""
	case problem.IsWeighted:
		return fmt.Sprintf("line %d says that the count is weighted, and the formula has no weights (c p weight)", problem.Line)
	case problem.Line == 0 && slices.ContainsFunc(o.Counts, isFractional):
		return "the count looks weighted, and the formula has no weights (c p weight)"
	}
	return ""
}

func isFractional(count solveroutput.Count) bool {
	return count.Number.Value() != nil && !count.Number.Value().IsInt()
}

// judgeReadings tries each reading until one settles the matter for all.
func (o *output) judgeReadings(ctx context.Context) (Finding, error) {
	readings, untried := o.readings(), o.untriedReading()
	if len(readings) == 0 {
		return undecided(fmt.Sprintf("%s: the counts were not judged, since their type on line %d does not fit the list of models", o.name, o.Problem.Line)), nil
	}
	// The output is refuted once every reading is, and an untried one never is.
	unrefuted := len(readings)
	if untried != "" {
		unrefuted++
	}
	var last Finding
	var reasons []string
	for _, r := range readings {
		finding, ruling, err := trial{output: o, reading: r, isLastReading: unrefuted == 1}.run(ctx)
		if err != nil || ruling.settlesAll() {
			return finding, err
		}
		if finding.Outcome == Refuted {
			unrefuted--
		}
		last, reasons = finding, append(reasons, finding.Reason)
	}
	last.Reason = o.name + ": " + strings.Join(slices.Compact(reasons), "; and ")
	if unrefuted > 0 {
		last.Outcome = Undecided
	}
	if untried != "" {
		last.Reason += "; " + untried
	}
	return last, nil
}
