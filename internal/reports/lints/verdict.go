package lints

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/results"
	"github.com/satcert/satcert/proofs/certificate"
)

// A Policy has the kinds that a run looks for, and those that fail it.
type Policy struct{ Kinds, FailOn defects.Set }

// NotLookedFor returns the other kinds.
func (p Policy) NotLookedFor() defects.Set { return p.Kinds.Others() }

// LooksForAll also says that the run looks for the features that always go together, which are no findings.
func (p Policy) LooksForAll() bool { return len(p.NotLookedFor()) == 0 }

// fails takes a void model to have dead features, as all of its features are dead.
func (p Policy) fails(kind *defects.Kind) bool {
	return p.FailOn.Has(kind) || kind == defects.Void && p.FailOn.Has(defects.Dead)
}

func (p Policy) outcomeOf(kind *defects.Kind) results.Outcome {
	if p.fails(kind) {
		return results.Failed
	}
	return results.Warning
}

// undecidedIn leaves out what is undecided only because it was not looked for.
func (p Policy) undecidedIn(found *certificate.Lint) certificate.Undecided {
	open := found.Undecided
	if !p.LooksForAll() {
		open.Equivalent = nil
	}
	for _, kind := range p.NotLookedFor() {
		kind.Forget(&open)
	}
	return open
}

// A Verdict sums up the files of a run.
type Verdict struct {
	Policy
	IsComparison bool

	files   map[results.Outcome]int
	total   int
	hasVoid bool
	// notCompared counts the findings that would fail the run if they were new.
	notCompared int
	proved      map[*defects.Kind]int
	open        defects.Set // the kinds of which there may be more
}

func (v *Verdict) addFile(outcome results.Outcome) {
	if v.total == 0 {
		v.files, v.proved = map[results.Outcome]int{}, map[*defects.Kind]int{}
	}
	v.files[outcome]++
	v.total++
}

// Add counts a file and its findings.
func (v *Verdict) Add(review *Review) {
	v.addFile(review.Outcome())
	v.hasVoid = v.hasVoid || review.Found.Void != nil
	for _, kind := range v.Kinds {
		proved, undecided := review.counts(kind)
		v.proved[kind] += proved
		if review.Comparison != nil && v.fails(kind) {
			v.notCompared += len(ofKind(review.Comparison.NotCompared, kind))
		}
		if undecided > 0 && !v.open.Has(kind) {
			v.open = append(v.open, kind)
		}
	}
}

// AddUnchecked counts a file of which nothing is known, because of a stop or of an error.
func (v *Verdict) AddUnchecked(isStopped bool) {
	if isStopped {
		v.addFile(results.Undecided)
	} else {
		v.addFile(results.Error)
	}
}

// Result is the closing line, as in "failed: 2 new dead features".
func (v *Verdict) Result() results.Result {
	adjective := ""
	if v.IsComparison {
		adjective = "new "
	}
	var failing, absent []string
	others := 0
	for _, kind := range v.Kinds {
		switch count := v.proved[kind]; {
		case !v.fails(kind):
			others += count
		case count > 0 && v.open.Has(kind):
			failing = append(failing, "at least "+words.Count(count, adjective+kind.Noun))
		case count > 0:
			failing = append(failing, words.Count(count, adjective+kind.Noun))
		case kind != defects.Void || !v.fails(defects.Dead) || !v.Kinds.Has(defects.Dead): // "no dead feature" says as much
			absent = append(absent, "no "+adjective+kind.Noun)
		}
	}
	outcome, message := results.Passed, rules.Join(absent, "and")
	switch {
	case failing != nil:
		outcome, message = results.Failed, rules.Join(failing, "and")
	case v.files[results.Error] > 0:
		outcome, message = results.Error, "nothing could be checked"
	case v.files[results.Undecided] > 0 && v.open != nil:
		outcome, message = results.Undecided, "there may be "+adjective+defects.Plurals(v.open)+" that are not reported"
	case v.files[results.Undecided] > 0:
		outcome, message = results.Undecided, "the run was stopped before its end"
	case v.hasVoid:
		message = "a model is void, so no other kind of finding was looked for in it"
	case absent == nil:
		message = "no kind of finding is set to fail the run"
	}
	if v.total > 1 {
		message += fmt.Sprintf(", in %d of %d files", v.files[outcome], v.total)
	}
	if others > 0 && outcome == results.Passed {
		message += fmt.Sprintf("; --fail-on lets %s pass", words.Count(others, adjective+"finding"))
	}
	if v.notCompared > 0 {
		message += fmt.Sprintf("; %s could not be compared", words.Count(v.notCompared, "finding"))
	}
	if unchecked := v.files[results.Error]; unchecked > 0 && outcome != results.Error {
		message += fmt.Sprintf("; %s could not be checked", words.Count(unchecked, "file"))
	}
	if skipped := v.NotLookedFor(); len(skipped) > 0 {
		message += "; " + defects.Plurals(skipped) + " were not looked for"
	}
	return results.Result{Outcome: outcome, Message: fmt.Sprintf("%s: %s", outcome, message)}
}
