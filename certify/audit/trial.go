package audit

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/satcert/satcert/certify/audit/internal/numeral"
	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/verdicts"
	"github.com/satcert/satcert/proofs/certificate"
)

// A trial judges an output in one reading.
type trial struct {
	*output
	reading
	// isLastReading is set if the output has failed in every other reading.
	isLastReading bool
}

// A ruling is how a trial ends.
type ruling int

const (
	holds       ruling = iota // in this reading, which is enough
	falseStatus               // the output says satisfiable, which no reading mends
	incomplete                // a model is missing in every reading
	falseCount                // in the last reading that was left
	leftOpen                  // it fails or is in doubt here, and another reading may hold
)

func (r ruling) settlesAll() bool { return r == holds || r == falseStatus || r == incomplete }

// restsOnCount reports whether the certificate of the count is the evidence to keep.
func (r ruling) restsOnCount() bool { return r == holds || r == falseStatus || r == falseCount }

func (t trial) run(ctx context.Context) (Finding, ruling, error) {
	q := t.question()
	if q.counts == nil && q.listed == nil {
		finding, err := t.attach(confirmed("%s", t.listInWords(t.scope)), t.list.first)
		return finding, holds, err
	}
	if t.isWeighted && t.SatisfiableLine != 0 { // a weight of 0 does not tell
		if err := t.solve(ctx); err != nil {
			return Finding{}, leftOpen, err
		}
	}
	answer, err := t.answer(ctx, q, func(answer countAnswer) bool { return t.rule(answer).restsOnCount() })
	if err != nil {
		return Finding{}, leftOpen, err
	}
	finding, ruling := answer.Finding, t.rule(answer)
	switch {
	case ruling == falseStatus:
		finding.Outcome = Refuted
		finding.Reason = fmt.Sprintf("%s: line %d says satisfiable; the formula has a refutation", t.name, t.SatisfiableLine)
	case ruling == incomplete:
		finding, err = t.refuteByMissing(ctx)
	case ruling == holds:
		t.doubtOtherTask(t.reading)
		if t.list.lines > 0 && q.listed == nil {
			finding.Reason = t.listInWords(t.scope) + "; " + finding.Reason
		}
	}
	if finding.Outcome == Refuted && ruling != falseStatus {
		finding.Reason += t.unusedConvention(ctx, q)
	}
	return finding, ruling, err
}

// question returns what the list does not settle by itself.
func (t trial) question() countQuestion {
	q := countQuestion{tolerance: t.Tolerance, projection: verdicts.ProperProjection(t.formula, t.scope.projection), isWeighted: t.isWeighted, scopeInWords: t.list.inWords(t.scope)}
	// Hiding only helpers changes no count, but it takes their weights out of a weighted one.
	if t.isWeighted && t.asked != nil {
		q.projection, q.scopeInWords = t.scope.projection, cmp.Or(q.scopeInWords, t.helpersInWords())
	}
	listed, lines := t.size(), big.NewRat(int64(t.list.lines), 1)
	if t.claimsAll() {
		q.listed = listed
	}
	for _, count := range t.Counts {
		switch {
		case count.Sense == solveroutput.AtLeast && count.Number.Value().Cmp(new(big.Rat).SetInt(listed)) <= 0:
			// The list shows that many.
		case count.MayCountLines && t.cubes.Len() > 0 && count.Number.Compare(lines) == numeral.Equal:
			q.listed = listed // it counts the lines, and so says that they are all
		default:
			q.counts = append(q.counts, count)
		}
	}
	if q.listed != nil && t.MayListEmptyCube {
		q.emptyCube = new(big.Int).Lsh(big.NewInt(1), uint(len(t.variables)))
	}
	return q
}

func (t trial) helpersInWords() string {
	if t.scope.projection == nil {
		return ", over all variables"
	}
	return ", without the helpers that the projection hides"
}

func (t trial) rule(answer countAnswer) ruling {
	// What is missing under the projection, or from an empty list, is missing over all variables.
	isMissingInAll := t.isLastReading || t.scope.projection != nil || t.list.lines == 0
	switch {
	case t.SatisfiableLine != 0 && t.hasNoModel(answer.total):
		return falseStatus
	case answer.Outcome == Confirmed:
		return holds
	case answer.missesModel && isMissingInAll:
		return incomplete
	case answer.Outcome == Refuted && t.isLastReading:
		return falseCount
	}
	return leftOpen
}

func (t trial) hasNoModel(counted total) bool {
	if t.solution != nil {
		return t.solution.Status == certificate.StatusUnsatisfiable
	}
	return !counted.isBound && counted.value.Sign() == 0
}

func (t trial) refuteByMissing(ctx context.Context) (Finding, error) {
	solution, err := t.findMissing(ctx, t.scope)
	if err != nil {
		return Finding{}, err
	}
	finding := refuted("%s lists %s and misses %s%s", t.name, words.Count(t.size(), "model"), inBrackets(t.cut(solution.Model)), t.list.inWords(t.scope))
	if !t.claims.AllModels {
		line := t.NoMoreLine
		for _, count := range t.Counts {
			line = cmp.Or(line, count.Line)
		}
		finding.Reason += fmt.Sprintf("; line %d says that there are no more", line)
	}
	return t.attach(finding, solution)
}
