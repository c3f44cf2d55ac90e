package audit

import (
	"context"
	"fmt"
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/classifying/engine"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// mayBeCore reports whether a line has only positive numbers, and as a model leaves some clause unsatisfied.
func (o *output) mayBeCore(model solveroutput.Model) bool {
	numbers := slices.Sorted(slices.Values(model.Literals))
	if model.Ending != solveroutput.Closed || len(numbers) == 0 || numbers[0] < 0 {
		return false
	}
	isListed := func(l cnf.Literal) bool {
		_, isIn := slices.BinarySearch(numbers, int64(l))
		return isIn
	}
	for _, clause := range o.formula.All() {
		if !slices.ContainsFunc(clause, isListed) {
			return true
		}
	}
	return false
}

// judgeSets judges cores, correction sets and satisfiable subsets. Each one that holds
// settles the status too, so the whole formula is not searched.
func (o *output) judgeSets(ctx context.Context) (Finding, error) {
	parts := newParts(o.formula, o.Sets)
	lineOf := map[string]int{}
	var first judgedSet
	for index, set := range o.Sets {
		slices.Sort(set.Numbers)
		set.Numbers = slices.Compact(set.Numbers)
		judged, err := parts.judge(ctx, set)
		if err != nil {
			return Finding{}, err
		}
		key := fmt.Sprint(set.Sort, set.Numbers)
		if earlier, isRepeated := lineOf[key]; isRepeated {
			judged.Finding = refuted("it repeats the set of line %d", earlier)
		}
		lineOf[key] = set.Line
		judged.Reason = fmt.Sprintf("line %d: %s", set.Line, judged.Reason)
		if judged.Outcome != Confirmed {
			return o.reportFaultySet(ctx, set, judged)
		}
		if index == 0 || first.core == nil && judged.core != nil {
			first = judged
		}
	}
	if len(o.Sets) > 1 {
		first.Reason = fmt.Sprintf("each of the %s is what its line says, and none is repeated; whether they are all was not judged", words.Count(len(o.Sets), "set"))
	}
	if o.statusLine() != 0 {
		first.Finding = o.judgeStatusLines(first.status, first.Reason)
	}
	return o.attachSet(ctx, first)
}

func (o *output) reportFaultySet(ctx context.Context, set solveroutput.Set, judged judgedSet) (Finding, error) {
	if judged.Outcome == Refuted && set.MayBeCut {
		judged.Finding = undecided(judged.Reason + "; but the output may be cut short there")
	}
	judged.Reason = o.name + ": " + judged.Reason
	if judged.Outcome == Refuted {
		return o.attachSet(ctx, judged)
	}
	if o.statusLine() == 0 {
		return judged.Finding, nil
	}
	status, err := o.judgeStatusAlone(ctx)
	if err != nil || status.Outcome == Refuted {
		return status, err
	}
	judged.Reason += "; the status holds"
	judged.Certificate = status.Certificate
	return judged.Finding, nil
}

// attachSet saves a minimal core. No certificate speaks of a satisfiable set alone, so for
// one of those it is the formula's status.
func (o *output) attachSet(ctx context.Context, judged judgedSet) (Finding, error) {
	if judged.core == nil {
		return o.withTrueVerdict(ctx, judged.Finding, engine.Satisfiability)
	}
	return o.attach(judged.Finding, judged.core)
}

// A judgedSet has what checking a set has shown of the whole formula.
type judgedSet struct {
	Finding
	status certificate.Status // if it is confirmed
	core   *certificate.Core  // nil unless its clauses are unsatisfiable
}
