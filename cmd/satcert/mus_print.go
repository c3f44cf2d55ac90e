package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/cmd/internal/cli"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/proofs/cnf"
)

// say adds a line to what flush will print.
func (r *musRun) say(format string, arguments ...any) {
	fmt.Fprintf(&r.text, format+"\n", arguments...)
}

func (r *musRun) flush() error {
	_, err := r.text.WriteTo(r.results)
	r.text.Reset()
	return err
}

func sayJSON[T any](r *musRun, answer T) { _ = cli.WriteJSON(&r.text, answer) } // plain structs cannot fail

func (r *musRun) hasRules() bool { return !r.formula.Layer().IsPlain() }

// noun is what the formula's cores are sets of.
func (r *musRun) noun() string {
	switch {
	case !r.hasRules():
		return "clause"
	case r.formula.Layer().Traits().HasGroups:
		return "group"
	case r.formula.Layer().Traits().HasSoftClauses:
		return "soft clause"
	}
	return "rule"
}

// share words the size of a set, as in "3 of the 14 clauses".
func (r *musRun) share(members []cnf.ClauseID) string {
	all := r.formula.Clauses()
	if r.hasRules() {
		all = r.formula.Layer().Rules()
	}
	return fmt.Sprintf("%d of the %s", len(members), words.Count(all, r.noun()))
}

func (r *musRun) numbers(members []cnf.ClauseID) []cnf.ClauseID {
	return rules.Numbers(r.formula, members)
}

// inWords gives a set by its numbers, or by its lines where the file has no such numbers.
func (r *musRun) inWords(members []cnf.ClauseID) string {
	if r.noun() == "rule" && len(members) > 0 {
		return rules.Places(r.formula, members)
	}
	return strings.Trim(fmt.Sprint(r.numbers(members)), "[]")
}

// sayMembers writes out rules, or clauses unless their IDs say as much.
func (r *musRun) sayMembers(members []cnf.ClauseID) {
	if !r.hasRules() {
		_ = printClauses(&r.text, r.formula, members) // a buffer cannot fail
		return
	}
	for _, rule := range members {
		r.say("  %s", rules.Listed(r.formula, rule))
	}
}

func (r *musRun) saySet(title string, members []cnf.ClauseID) {
	r.say("%s", strings.TrimSpace(title+": "+r.inWords(members)))
}

// reasonFor returns nil if the reason has too many cases, or would have nothing but numbers to show.
func (r *musRun) reasonFor(core []cnf.ClauseID, further ...cnf.Literal) []reasons.Line {
	if !rules.AreReadable(r.formula, core) {
		return nil
	}
	if r.teller == nil {
		r.teller = reasons.NewTeller(r.formula)
	}
	return r.teller.Core(core, further...)
}

// sayCore leads with the reason. The further literal is that of a splitting.
func (r *musRun) sayCore(title string, core []cnf.ClauseID, further ...cnf.Literal) {
	reason := r.reasonFor(core, further...)
	for _, line := range reason {
		r.say("%s", line)
	}
	if reason != nil {
		r.say("")
	}
	if len(core) == 0 {
		r.say("%s: what is fixed or assumed has no model by itself", title)
	} else {
		r.say("%s:\n%s", title, r.inWords(core))
	}
	if reason == nil || !r.hasRules() {
		r.sayMembers(core)
	}
}

// titleOf words a core, which if it is of clauses is one of the edited formula.
func (r *musRun) titleOf(edited *cnf.Formula, core []cnf.ClauseID) string {
	if r.hasRules() {
		return "a minimal unsatisfiable subset has " + r.share(core)
	}
	return fmt.Sprintf("a minimal unsatisfiable subset, in MU(%d), has %s", deficiencyOf(edited, core), r.share(core))
}

// A numberedRule tells what a number stands for, in an answer with several sets.
type numberedRule struct {
	Number cnf.ClauseID `json:"number"`
	certify.Rule
}

// legend returns each rule that is in one of the sets, or nil for plain DIMACS.
func (r *musRun) legend(sets ...[]cnf.ClauseID) []numberedRule {
	if !r.hasRules() {
		return nil
	}
	members := slices.Compact(slices.Sorted(slices.Values(slices.Concat(sets...))))
	legend, numbers := []numberedRule{}, r.numbers(members)
	for index, rule := range certify.Rules(r.formula, members) {
		legend = append(legend, numberedRule{numbers[index], rule})
	}
	return legend
}
