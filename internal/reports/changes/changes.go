// Package changes words a checked diff, for every command that shows one.
package changes

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/layer"
)

// Unknown stands for a relation that is not settled.
const Unknown certificate.Relation = "unknown"

// A Report is a diff as --json prints it.
type Report struct {
	Relation certificate.Relation `json:"relation"`
	Added    []string             `json:"added"`
	Removed  []string             `json:"removed"`

	Lost   string `json:"lost,omitzero"`
	Kept   string `json:"kept,omitzero"`
	Gained string `json:"gained,omitzero"`

	LostExample   []string `json:"lost_example,omitzero"`
	LostBreaks    []Rule   `json:"lost_breaks,omitzero"`
	GainedExample []string `json:"gained_example,omitzero"`
	GainedBreaks  []Rule   `json:"gained_breaks,omitzero"`

	NewlyDead    []string `json:"newly_dead"`
	NewlyCore    []string `json:"newly_core"`
	NoLongerDead []string `json:"no_longer_dead"`
	NoLongerCore []string `json:"no_longer_core"`
	// Undecided are the features that a stop has kept out of those four lists.
	Undecided []string `json:"undecided,omitzero"`

	Void    []string        `json:"void,omitzero"`
	LeftOut []string        `json:"left_out,omitzero"`
	Renamed names.Renamings `json:"renamed,omitzero"`

	result *certificate.DiffResult
}

// A Rule is one that an example breaks. Its line is 0 if it is not written in the file.
type Rule struct {
	File string `json:"file"`
	Line int    `json:"line"`
	Text string `json:"text"`
}

func (r Rule) String() string {
	if r.Line == 0 {
		return r.File + ": " + r.Text
	}
	return fmt.Sprintf("%s:%d: %s", r.File, r.Line, r.Text)
}

// Of returns the report of a result.
func Of(result *certificate.DiffResult) *Report {
	r := &Report{Relation: result.Relation(), result: result}
	if r.Relation == "" {
		r.Relation = Unknown
	}
	if result.Kept != nil {
		r.Lost, r.Kept, r.Gained = result.Old.More.String(), result.Kept.String(), result.New.More.String()
	}
	if lost := result.Old.Example; lost != nil {
		r.LostExample, r.LostBreaks = lost.Names, rulesBroken(lost, result.New)
	}
	if gained := result.New.Example; gained != nil {
		r.GainedExample, r.GainedBreaks = gained.Names, rulesBroken(gained, result.Old)
	}
	r.addSide("old", result.Old)
	r.addSide("new", result.New)
	for _, feature := range result.Features {
		r.addFeature(feature)
	}
	return r
}

func (r *Report) addFeature(f certificate.Feature) {
	addIf := func(holds bool, list *[]string) {
		if holds {
			*list = append(*list, f.Name)
		}
	}
	addIf(f.Old == certificate.StandingAbsent, &r.Added)
	addIf(f.New == certificate.StandingAbsent, &r.Removed)
	// With no product, every feature would be both dead and core.
	if r.Void != nil || f.New == certificate.StandingAbsent {
		return
	}
	if f.Old == certificate.StandingUndecided || f.New == certificate.StandingUndecided {
		r.Undecided = append(r.Undecided, f.Name)
	} else if f.Old != f.New {
		addIf(f.New == certificate.StandingDead, &r.NewlyDead)
		addIf(f.New == certificate.StandingCore, &r.NewlyCore)
		addIf(f.Old == certificate.StandingDead, &r.NoLongerDead)
		addIf(f.Old == certificate.StandingCore, &r.NoLongerCore)
	}
}

// addSide notes a void version, and its variables that the comparison does not see.
func (r *Report) addSide(version string, side certificate.SideResult) {
	if side.IsVoid {
		r.Void = append(r.Void, version)
	}
	nameless := Nameless(side.Formula, side.LeftOut)
	if nameless != nil {
		r.LeftOut = append(r.LeftOut, fmt.Sprintf("in the %s version, with no name or a shared one, %s", version, words.Variables(side.Formula, nameless)))
	}
	if others := len(side.LeftOut) - len(nameless); others > 0 {
		r.LeftOut = append(r.LeftOut, fmt.Sprintf("in the %s version, %s", version, words.Count(others, "hidden or helper variable")))
	}
}

// Nameless picks, of the variables that a join has left out, those that are neither helpers
// nor hidden. Each has no name, or shares one.
func Nameless(formula *cnf.Formula, leftOut []cnf.Variable) (nameless []cnf.Variable) {
	projection, _ := formula.Projection() // the join has read it
	for _, variable := range leftOut {
		_, isShown := slices.BinarySearch(projection, variable)
		if (isShown || projection == nil) && !formula.Layer().IsHelper(variable) {
			nameless = append(nameless, variable)
		}
	}
	return nameless
}

// rulesBroken returns the rules of a version that the product cannot keep all together.
func rulesBroken(product *certificate.Product, version certificate.SideResult) (broken []Rule) {
	formula := version.Formula
	for _, id := range product.Breaks {
		if !formula.Layer().IsDefinition(id) {
			broken = append(broken, ruleOf(formula, id))
		}
	}
	for _, name := range product.Lacks {
		text := "there is no feature " + name
		isCalledSo := func(variable cnf.Variable) bool { return cmp.Or(formula.Name(variable), fmt.Sprint(variable)) == name }
		if slices.ContainsFunc(version.LeftOut, isCalledSo) {
			text = name + " is compared only in the other version, so it counts as false in this one"
		}
		broken = append(broken, Rule{File: formula.Layer().File, Text: text})
	}
	return slices.Compact(broken)
}

func ruleOf(formula *cnf.Formula, id cnf.ClauseID) Rule {
	owner := formula.Layer().RuleOf(id)
	if owner == 0 {
		return Rule{File: formula.Layer().File, Text: names.Clause(formula, id)}
	}
	rule := formula.Layer().Rule(owner)
	text := cmp.Or(rule.Text, names.Clause(formula, id))
	if rule.Sort == layer.Clause {
		text = rules.Statement(formula, cnf.ClauseID(owner))
		if rule.Text != "" {
			text += " (" + rule.Text + ")" // a comment may say anything
		}
	}
	return Rule{rule.File, rule.Line, text}
}
