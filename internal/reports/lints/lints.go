// Package lints words a checked certificate of lint: each finding with its place and its
// reason, and the dead features by cause. All its text is printable.
package lints

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/reasons"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Kind is a sort of finding.
type Kind string

// The kinds.
const (
	Void          Kind = "void"
	Dead          Kind = "dead"
	FalseOptional Kind = "false-optional"
	Redundant     Kind = "redundant"
)

// Kinds lists them, the worst first.
func Kinds() []Kind { return []Kind{Void, Dead, FalseOptional, Redundant} }

// A Place is a line of a file. The line is 0 if there is none to point to.
type Place struct {
	File string
	Line int
}

// String is as compilers write it.
func (p Place) String() string {
	if p.Line == 0 {
		return words.Printable(p.File)
	}
	return fmt.Sprintf("%s:%d", words.Printable(p.File), p.Line)
}

// A Finding is one defect.
type Finding struct {
	Place
	Kind Kind
	// Feature is 0 unless it is about one.
	Feature cnf.Variable
	// Subject is the feature's name or the rule's text, and Claim goes on from there.
	Subject, Claim string
	// Reason is worked out when it is called.
	Reason func() []reasons.Line
}

// A Report has the findings of a certificate whose scope is the formula's.
type Report struct {
	*certificate.Lint
	formula *cnf.Formula
	teller  *reasons.Teller
	// Causes has the dead features. The cause that kills most is first.
	Causes []Cause
}

// NewReport takes a checked certificate.
func NewReport(formula *cnf.Formula, found *certificate.Lint) *Report {
	r := &Report{Lint: found, formula: formula, teller: reasons.NewTeller(formula)}
	r.Causes = r.findCauses()
	return r
}

// Findings returns those of one kind. Dead features come by cause, and the others as in the file.
func (r *Report) Findings(kind Kind) (findings []Finding) {
	switch kind {
	case Void:
		if r.Void != nil {
			findings = append(findings, r.void())
		}
	case Dead:
		for _, cause := range r.Causes {
			findings = append(findings, cause.Dead...)
		}
	case FalseOptional:
		for _, finding := range r.FalseOptional {
			findings = append(findings, r.falseOptional(finding))
		}
	case Redundant:
		for _, finding := range r.Redundant {
			findings = append(findings, r.redundant(finding))
		}
	}
	return findings
}

// Counts returns how many findings of a kind are proved, and how many more there may be.
func Counts(found *certificate.Lint, kind Kind) (proved, undecided int) {
	switch kind {
	case Dead:
		return len(found.Dead), len(found.Undecided.Dead)
	case FalseOptional:
		return len(found.FalseOptional), len(found.Undecided.FalseOptional)
	case Redundant:
		return len(found.Redundant), len(found.Undecided.Redundant)
	}
	if found.Void != nil {
		return 1, 0
	}
	return 0, 0
}

// Summary words the numbers of findings. It speaks of false-optional features only if any feature is optional.
func Summary(found *certificate.Lint) string {
	if found.Void != nil {
		return "the model is void: it has no product"
	}
	count := func(kind Kind, noun string) string {
		switch proved, undecided := Counts(found, kind); {
		case undecided > 0:
			return fmt.Sprintf("%d to %d %ss", proved, proved+undecided, noun)
		case proved == 0:
			return "no " + noun
		default:
			return words.Count(proved, noun)
		}
	}
	counts := []string{count(Dead, "dead feature")}
	if len(found.Scope.Optional) > 0 {
		counts = append(counts, count(FalseOptional, "false-optional feature"))
	}
	return rules.Join(append(counts, count(Redundant, "redundant rule")), "and")
}

// Open words what a stopped run has left undecided, a sentence for each question.
func Open(formula *cnf.Formula, found *certificate.Lint) (sentences []string) {
	const mostNamed = 8
	features := func(variables []cnf.Variable, question string) {
		if len(variables) == 0 {
			return
		}
		named := Names(formula, variables[:min(len(variables), mostNamed)])
		if len(variables) > mostNamed {
			named = append(named, fmt.Sprint(len(variables)-mostNamed, " more"))
		}
		sentences = append(sentences, fmt.Sprintf("%s may be %s: %s", words.Count(len(variables), "feature"), question, rules.Join(named, "and")))
	}
	features(found.Undecided.Dead, "dead")
	features(found.Undecided.FalseOptional, "false-optional")
	features(found.Undecided.Core, "core")
	features(found.Undecided.Equivalent, "tied to others")
	if count := len(found.Undecided.Redundant); count > 0 {
		sentences = append(sentences, words.Count(count, "rule")+" may be redundant")
	}
	return sentences
}

// Names returns what sentences call the variables.
func Names(formula *cnf.Formula, variables []cnf.Variable) (names []string) {
	for _, variable := range variables {
		names = append(names, rules.Name(formula, variable))
	}
	return names
}

func (r *Report) reason(question reasons.Question) func() []reasons.Line {
	question.Supposed = slices.Concat(question.Supposed, r.formula.Assumptions())
	return func() []reasons.Line { return r.teller.OrList(r.teller.Tell(question), question.Rules) }
}

func (r *Report) placeOfRule(id cnf.ClauseID) Place {
	rule := rules.At(r.formula, id)
	return Place{rule.File, rule.Line}
}

// PlaceOf returns where a feature is declared. Without a tree, that is the first of these rules to speak of it.
func (r *Report) PlaceOf(variable cnf.Variable, among ...cnf.ClauseID) Place {
	if tree := r.formula.Layer().Features; tree != nil {
		return Place{tree[variable-1].File, tree[variable-1].Line}
	}
	for _, rule := range among {
		for _, id := range rules.ClausesOf(r.formula, rule) {
			if slices.ContainsFunc(r.formula.Clause(id), func(l cnf.Literal) bool { return l.Variable() == variable }) {
				return r.placeOfRule(rule)
			}
		}
	}
	return r.placeOfLast(among)
}

// placeOfLast points to the last of some rules, as a constraint comes after the tree.
func (r *Report) placeOfLast(ids []cnf.ClauseID) Place {
	if len(ids) == 0 {
		return Place{File: r.formula.Layer().File}
	}
	return r.placeOfRule(ids[len(ids)-1])
}

func (r *Report) void() Finding {
	return Finding{
		Place: r.placeOfLast(r.Void.Because), Kind: Void, Subject: "the model", Claim: "has no product",
		Reason: r.reason(reasons.Question{Rules: r.Void.Because}),
	}
}

func (r *Report) ofFeature(kind Kind, finding certificate.FeatureFinding, claim string, question reasons.Question) Finding {
	question.Rules = finding.Because
	return Finding{r.PlaceOf(finding.Feature, finding.Because...), kind, finding.Feature, rules.Name(r.formula, finding.Feature), claim, r.reason(question)}
}

func (r *Report) falseOptional(finding certificate.FeatureFinding) Finding {
	parent := r.formula.Layer().Features[finding.Feature-1].Parent
	claim := "is not declared mandatory, yet is in every product with " + rules.Name(r.formula, parent)
	return r.ofFeature(FalseOptional, finding, claim, reasons.Question{Supposed: []cnf.Literal{parent.Literal(true), finding.Feature.Literal(false)}})
}

// redundant has a chain for a rule that is one clause with no helper. Any other has a list.
func (r *Report) redundant(finding certificate.RuleFinding) Finding {
	found := Finding{Place: r.placeOfRule(finding.Rule), Kind: Redundant, Subject: `"` + words.Printable(rules.Statement(r.formula, finding.Rule)) + `"`}
	clauses := rules.ClausesOf(r.formula, finding.Rule)
	switch {
	case len(clauses) == 0:
		found.Claim = "is always true"
	case len(finding.Because) == 0:
		found.Claim = "holds with no other rule"
	default:
		found.Claim = "follows from " + rules.Places(r.formula, finding.Because)
	}
	found.Reason = func() (listed []reasons.Line) {
		for _, rule := range finding.Because {
			listed = append(listed, reasons.Line{Text: rules.Listed(r.formula, rule)})
		}
		return listed
	}
	isHelper := func(l cnf.Literal) bool { return r.formula.Layer().IsHelper(l.Variable()) }
	if len(clauses) == 1 && !slices.ContainsFunc(r.formula.Clause(clauses[0]), isHelper) {
		broken := reasons.Question{Rules: finding.Because}
		for _, l := range r.formula.Clause(clauses[0]) {
			broken.Supposed = append(broken.Supposed, -l)
		}
		found.Reason = r.reason(broken)
	}
	return found
}
