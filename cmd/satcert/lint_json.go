package main

import (
	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/formats/names"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/internal/reports/lints"
	"github.com/satcert/satcert/proofs/cnf"
)

type jsonLint struct {
	File  string `json:"file"`
	Error string `json:"error,omitzero"`
	// Complete says that nothing is undecided of what was looked for.
	Complete        bool `json:"complete"`
	*jsonFindings   `json:",embed"`
	*jsonComparison `json:",embed"`
	Assumptions     []cnf.Literal `json:"assumptions,omitzero"`
	NotLookedFor    []string      `json:"not_looked_for,omitzero"`
	Verdict         string        `json:"verdict,omitzero"`
}

// jsonFindings leaves out the list of a kind that was not looked for, since an empty one would say that there is none.
type jsonFindings struct {
	Void          bool                   `json:"void"`
	Because       []certify.Rule         `json:"because,omitzero"`
	Line          int                    `json:"line,omitzero"`
	Core          []string               `json:"core,omitzero"`
	Dead          []jsonFinding          `json:"dead,omitzero"`
	FalseOptional []jsonFinding          `json:"false_optional,omitzero"`
	Redundant     []jsonFinding          `json:"redundant,omitzero"`
	Equivalent    [][]string             `json:"equivalent,omitzero"`
	Undecided     *certify.LintUndecided `json:"undecided,omitzero"`
	Causes        []jsonCause            `json:"causes,omitzero"`
}

type jsonComparison struct {
	Against        string          `json:"against"`
	AgainstMissing bool            `json:"against_missing,omitzero"`
	New            []jsonFinding   `json:"new"`
	Mended         []defects.Entry `json:"mended"`
	PerhapsNew     []defects.Entry `json:"perhaps_new,omitzero"`
	PerhapsMended  []defects.Entry `json:"perhaps_mended,omitzero"`
	Known          int             `json:"known"`
	NotCompared    int             `json:"not_compared"`
	Renamed        names.Renamings `json:"renamed,omitzero"`
}

type jsonFinding struct {
	Kind    string         `json:"kind,omitzero"`
	Name    string         `json:"name,omitzero"`
	Line    int            `json:"line"`
	Text    string         `json:"text,omitzero"`
	File    string         `json:"file,omitzero"`
	Because []certify.Rule `json:"because"`
}

type jsonCause struct {
	Rules []certify.Rule `json:"rules"`
	Dead  []string       `json:"dead"`
}

func lintAsJSON(review *lints.Review) jsonLint {
	answer := jsonLint{File: review.File, Complete: !review.IsStopped(), Assumptions: review.New.Assumptions(), Verdict: review.Outcome().String()}
	for _, kind := range review.NotLookedFor() {
		answer.NotLookedFor = append(answer.NotLookedFor, kind.Name)
	}
	c := review.Comparison
	if c == nil {
		answer.jsonFindings = findingsAsJSON(review)
		return answer
	}
	answer.jsonComparison = &jsonComparison{
		Against: review.Against, AgainstMissing: review.Old == nil, Mended: c.Mended, PerhapsNew: c.PerhapsNew, PerhapsMended: c.PerhapsMended,
		Known: len(c.Known), NotCompared: len(c.NotCompared), Renamed: review.Renamed,
	}
	for _, entry := range c.New {
		answer.New = append(answer.New, jsonFinding{entry.KindName, entry.Name, entry.Line, "", entry.File, certify.Rules(review.New, entry.Because)})
	}
	return answer
}

func findingsAsJSON(review *lints.Review) *jsonFindings {
	formula, found := review.New, review.Found
	names := func(features []cnf.Variable) []string {
		names := []string{}
		for _, feature := range features {
			names = append(names, rules.FeatureName(formula, feature))
		}
		return names
	}
	list := func(kind *defects.Kind) []jsonFinding {
		if !review.Kinds.Has(kind) {
			return nil
		}
		listed := []jsonFinding{}
		proved, _ := kind.Read(found)
		for _, finding := range proved {
			entry := finding.Entry(formula)
			added := jsonFinding{Name: entry.Name, Line: entry.Line, File: entry.File, Because: certify.Rules(formula, finding.Because)}
			if finding.Rule != 0 {
				added.Name, added.Text = "", rules.Text(formula, finding.Rule)
			}
			listed = append(listed, added)
		}
		return listed
	}
	answer := &jsonFindings{Dead: list(defects.Dead), FalseOptional: list(defects.FalseOptional), Redundant: list(defects.Redundant)}
	for _, void := range list(defects.Void) {
		answer.Void, answer.Because, answer.Line = true, void.Because, void.Line
	}
	if review.Kinds.Has(defects.Dead) {
		answer.Core, answer.Causes = names(found.Core), []jsonCause{}
	}
	for _, cause := range review.Report.Causes {
		listed := jsonCause{Rules: certify.Rules(formula, cause.Rules)}
		for _, finding := range cause.Dead {
			listed.Dead = append(listed.Dead, finding.Name(formula))
		}
		answer.Causes = append(answer.Causes, listed)
	}
	if review.LooksForAll() {
		answer.Equivalent = [][]string{}
	}
	for _, set := range found.Equivalent {
		answer.Equivalent = append(answer.Equivalent, names(set))
	}
	if open := found.Undecided; review.IsStopped() {
		answer.Undecided = &certify.LintUndecided{
			Core: names(open.Core), Dead: names(open.Dead), FalseOptional: names(open.FalseOptional),
			Redundant: certify.Rules(formula, open.Redundant), Equivalent: names(open.Equivalent),
		}
	}
	return answer
}
