package audit

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
)

// A reading is one way to take what an output's counts and list range over. The output is
// confirmed if all of it holds in one reading, and refuted only if it fails in each.
type reading struct {
	*scope
	isWeighted bool
}

// readings returns those that the output and the entry leave possible, the likeliest first.
func (o *output) readings() (readings []reading) {
	scopes, problem := o.list.scopes(), o.Problem
	if problem.Line != 0 && !problem.OmitsProjection && o.hasProjection() {
		scopes = slices.DeleteFunc(scopes, func(s *scope) bool { return (s.projection != nil) != problem.IsProjected })
	} else if problem.Line == 0 && o.list.lines == 0 && o.Counts != nil {
		slices.Reverse(scopes) // the counters that name no type mostly ignore a projection
	}
	mayBeWeighted := o.formula.Weighted() && o.Counts != nil && !slices.ContainsFunc(o.Counts, isTally) && !o.claims.AllModels && o.NoMoreLine == 0
	for _, s := range scopes {
		if !problem.IsWeighted || !o.formula.Weighted() {
			readings = append(readings, reading{s, false})
		}
		if mayBeWeighted && (problem.IsWeighted || problem.Line == 0) {
			readings = append(readings, reading{s, true})
		}
	}
	return readings
}

func (o *output) hasProjection() bool {
	projection, _ := o.projection() // judgeOutput has seen its error
	return projection != nil
}

// whyUnsure says why a count that fails in every reading may yet be right, or "".
func (o *output) whyUnsure() string {
	named, _ := o.formula.Projection()
	if o.Problem.IsProjected && named == nil && !o.claims.NoProjection {
		return fmt.Sprintf("line %d says that the count is projected, and the formula names no projection; no-projection settles it for all variables", o.Problem.Line)
	}
	isFractional := func(count solveroutput.Count) bool {
		return count.Number.Value() != nil && !count.Number.Value().IsInt()
	}
	switch {
	case o.formula.Weighted():
	case o.Problem.IsWeighted:
		return fmt.Sprintf("line %d says that the count is weighted, and the formula has no weights (c p weight)", o.Problem.Line)
	case o.Problem.Line == 0 && slices.ContainsFunc(o.Counts, isFractional):
		return "the count looks weighted, and the formula has no weights (c p weight)"
	}
	return ""
}

func (o *output) judgeReadings(ctx context.Context) (Finding, error) {
	readings := o.readings()
	if len(readings) == 0 {
		return undecided(fmt.Sprintf("%s: the counts were not judged, since their type on line %d does not fit the list of models", o.name, o.Problem.Line)), nil
	}
	var reasons []string
	var last Finding
	unsure := o.whyUnsure()
	couldRefute := unsure == ""
	for index, r := range readings {
		isLast := index == len(readings)-1
		finding, isFinal, err := o.judgeReading(ctx, r, couldRefute && isLast)
		if err != nil || isFinal {
			return finding, err
		}
		couldRefute = couldRefute && finding.Outcome == Refuted
		last, reasons = finding, append(reasons, finding.Reason)
	}
	last.Reason = o.name + ": " + strings.Join(slices.Compact(reasons), "; and ")
	if !couldRefute {
		last.Outcome = Undecided
	}
	if unsure != "" {
		last.Reason += "; " + unsure
	}
	return last, nil
}

// judgeReading also reports whether the other readings cannot change the finding. It
// keeps the certificate of a refutation only if that decides the claim.
func (o *output) judgeReading(ctx context.Context, r reading, refutes bool) (_ Finding, isFinal bool, err error) {
	listed := r.size()
	counts, claimsAll := o.openCounts(r, listed)
	if len(counts) == 0 && !claimsAll {
		finding, err := o.attach(confirmed("%s", o.listInWords(r.scope)), o.list.first)
		return finding, true, err
	}
	if r.isWeighted && o.SatisfiableLine != 0 { // a weight of 0 does not tell
		if err := o.solve(ctx); err != nil {
			return Finding{}, true, err
		}
	}
	q := countQuestion{counts: counts, tolerance: o.Tolerance, projection: r.projection, isWeighted: r.isWeighted, scopeInWords: o.list.inWords(r.scope)}
	if claimsAll {
		q.listed = listed
	}
	if o.MayListEmptyCube && claimsAll {
		q.emptyCube = new(big.Int).Lsh(big.NewInt(1), uint(len(r.variables)))
	}
	lacksModel := func(t total) bool {
		isEmpty := !r.isWeighted && !t.isBound && t.value.Sign() == 0 || o.solution != nil && o.solution.Status != certificate.StatusSatisfiable
		return o.SatisfiableLine != 0 && isEmpty
	}
	answer, err := o.answer(ctx, q, func(answer countAnswer) bool {
		return lacksModel(answer.total) || answer.Outcome == Confirmed || answer.Outcome == Refuted && refutes && !answer.missesModel
	})
	switch {
	case err != nil:
		return Finding{}, true, err
	case lacksModel(answer.total):
		answer.Outcome, answer.Reason = Refuted, fmt.Sprintf("%s: line %d says satisfiable; the formula has a refutation", o.name, o.SatisfiableLine)
		return answer.Finding, true, nil
	case answer.missesModel && (refutes || r.projection != nil || o.list.lines == 0):
		// A model that is missing under the projection is missing over all variables too.
		finding, err := o.refuteByMissing(ctx, r.scope, listed)
		return finding, true, err
	case answer.Outcome == Confirmed && o.list.lines > 0 && !claimsAll:
		answer.Reason = o.listInWords(r.scope) + "; " + answer.Reason
	}
	return answer.Finding, answer.Outcome == Confirmed, nil
}

// openCounts returns the counts that the list does not settle by itself, and whether
// the list is claimed to be complete.
func (o *output) openCounts(r reading, listed *big.Int) (counts []solveroutput.Count, claimsAll bool) {
	claimsAll = o.claims.AllModels || o.NoMoreLine != 0
	lines := big.NewRat(int64(o.list.lines), 1)
	for _, count := range o.Counts {
		switch {
		case count.Sense == solveroutput.AtLeast && count.Number.Value().Cmp(new(big.Rat).SetInt(listed)) <= 0:
		case count.MayCountLines && r.cubes.Len() > 0 && count.Number.Compare(lines) == numeral.Equal:
			claimsAll = true
		default:
			counts = append(counts, count)
		}
	}
	return counts, claimsAll
}

func (o *output) refuteByMissing(ctx context.Context, s *scope, listed *big.Int) (Finding, error) {
	solution, err := o.findMissing(ctx, s)
	if err != nil {
		return Finding{}, err
	}
	finding := refuted("%s lists %s and misses %s%s", o.name, words.Count(listed, "model"), inBrackets(s.cut(solution.Model)), o.list.inWords(s))
	if !o.claims.AllModels {
		line := o.NoMoreLine
		for _, count := range o.Counts {
			line = cmp.Or(line, count.Line)
		}
		finding.Reason += fmt.Sprintf("; line %d says that there are no more", line)
	}
	return o.attach(finding, solution)
}
