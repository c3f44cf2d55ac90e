package audit

import (
	"slices"

	"github.com/satcert/satcert/certify/audit/internal/solveroutput"
	"github.com/satcert/satcert/internal/formats/competition"
)

// task returns the formula's line "c t TASK", if it has one and the output has a counter's
// answer to hold against it. An enumerator's tally answers no task.
func (o *output) task() (_ competition.Line, isSet bool) {
	isAnswer := func(count solveroutput.Count) bool { return !count.IsTally && count.Sense != solveroutput.Perhaps }
	lines := competition.Lines(o.formula)
	if len(lines) == 0 || o.claimsAll() || !slices.ContainsFunc(o.Counts, isAnswer) {
		return competition.Line{}, false
	}
	return lines[0], true
}

// answersTask reports whether the reading is what the task asks for. A task may ask for
// weights or a projection that the formula lacks, and then nothing turns on that.
func (o *output) answersTask(r reading) bool {
	task, isSet := o.task()
	if !isSet {
		return true
	}
	hasWeightsAsAsked := r.isWeighted == (task.IsWeighted && o.formula.Weighted())
	hasScopeAsAsked := (r.projection != nil) == (task.IsProjected && o.projection != nil)
	isScopeChosen := o.formula.Layer().Shown != nil // by the user, over the file's head
	return !task.IsAlgebraic() && hasWeightsAsAsked && (hasScopeAsAsked || isScopeChosen)
}

// taskFirst moves the reading that the task asks for to the front.
func (o *output) taskFirst(readings []reading) []reading {
	at := slices.IndexFunc(readings, o.answersTask)
	if at <= 0 {
		return readings
	}
	return slices.Concat(readings[at:at+1], readings[:at], readings[at+1:])
}

// doubtOtherTask is for the reading in which the output holds.
func (o *output) doubtOtherTask(r reading) {
	if task, _ := o.task(); !o.answersTask(r) {
		o.doubt("it answers another task than the formula sets on its line %d (c t %s)", task.Line, task.Text)
	}
}
