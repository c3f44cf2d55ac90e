// Package defects reads the findings of a checked certificate of lint, and compares those of two
// versions. It does not search, so the verifier links it. Package lints adds the reasons.
package defects

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Kind of finding is declared once, here. The flags, the summary, the comparison and every report follow from it.
type Kind struct {
	// Name is the word in flags and reports, and Noun is what a summary counts.
	Name, Noun string
	// Meaning defines the kind in a sentence.
	Meaning string

	// read returns the findings that a certificate proves, and those that it leaves undecided.
	read func(*certificate.Lint) (proved, undecided []Finding)
	// Forget empties the lists of what is undecided that belong to this kind.
	Forget func(*certificate.Undecided)
	// claim words what holds of a finding's subject.
	claim func(*cnf.Formula, Finding) string
	// opposite returns literals that say that the finding is wrong, and false if no literals do.
	opposite func(*cnf.Formula, Finding) ([]cnf.Literal, bool)
}

// Kinds lists them all, the worst first.
func Kinds() Set { return Set{Void, Dead, FalseOptional, Redundant} }

// Void is the finding that a model has no product. A certificate that has it has no other.
var Void = &Kind{
	Name: "void", Noun: "void model",
	Meaning: "The model has no product: no choice of features satisfies all its rules.",
	read: func(found *certificate.Lint) (proved, undecided []Finding) {
		if found.Void == nil {
			return nil, nil
		}
		return []Finding{{statedName: wholeModel, Because: found.Void.Because}}, nil
	},
	Forget:   func(*certificate.Undecided) {},
	claim:    func(*cnf.Formula, Finding) string { return "has no product" },
	opposite: func(*cnf.Formula, Finding) ([]cnf.Literal, bool) { return nil, true },
}

// Dead is the finding that no product has a feature.
var Dead = &Kind{
	Name: "dead", Noun: "dead feature",
	Meaning: "The feature is in no product.",
	read: func(found *certificate.Lint) (proved, undecided []Finding) {
		return ofFeatures(found.Dead, found.Undecided.Dead)
	},
	Forget: func(open *certificate.Undecided) { open.Dead, open.Core = nil, nil },
	claim:  func(*cnf.Formula, Finding) string { return "is in no product" },
	opposite: func(_ *cnf.Formula, f Finding) ([]cnf.Literal, bool) {
		return []cnf.Literal{f.Feature.Literal(true)}, true
	},
}

// FalseOptional is the finding that a feature's parent never comes without it.
var FalseOptional = &Kind{
	Name: "false-optional", Noun: "false-optional feature",
	Meaning: "The feature is not declared mandatory, yet every product that has its parent has it too.",
	read: func(found *certificate.Lint) (proved, undecided []Finding) {
		return ofFeatures(found.FalseOptional, found.Undecided.FalseOptional)
	},
	Forget: func(open *certificate.Undecided) { open.FalseOptional = nil },
	claim: func(formula *cnf.Formula, f Finding) string {
		return "is not declared mandatory, yet is in every product with " + rules.Name(formula, parentOf(formula, f))
	},
	opposite: func(formula *cnf.Formula, f Finding) ([]cnf.Literal, bool) {
		return []cnf.Literal{parentOf(formula, f).Literal(true), f.Feature.Literal(false)}, true
	},
}

// Redundant is the finding that the other rules imply a constraint.
var Redundant = &Kind{
	Name: "redundant", Noun: "redundant rule",
	Meaning: "The other rules imply this constraint, so the products are the same without it.",
	read: func(found *certificate.Lint) (proved, undecided []Finding) {
		for _, finding := range found.Redundant {
			proved = append(proved, Finding{Rule: finding.Rule, Because: finding.Because, statedName: finding.Name})
		}
		for _, rule := range found.Undecided.Redundant {
			undecided = append(undecided, Finding{Rule: rule})
		}
		return proved, undecided
	},
	Forget: func(open *certificate.Undecided) { open.Redundant = nil },
	claim: func(formula *cnf.Formula, f Finding) string {
		switch {
		case len(rules.ClausesOf(formula, f.Rule)) == 0:
			return "is always true"
		case len(f.Because) == 0:
			return "holds with no other rule"
		}
		return "follows from " + rules.Places(formula, f.Because)
	},
	opposite: func(formula *cnf.Formula, f Finding) (negated []cnf.Literal, exists bool) {
		clauses := rules.ClausesOf(formula, f.Rule)
		isHelper := func(l cnf.Literal) bool { return formula.Layer().IsHelper(l.Variable()) }
		if len(clauses) != 1 || slices.ContainsFunc(formula.Clause(clauses[0]), isHelper) {
			return nil, false
		}
		for _, l := range formula.Clause(clauses[0]) {
			negated = append(negated, -l)
		}
		return negated, true
	},
}

func ofFeatures(findings []certificate.FeatureFinding, open []cnf.Variable) (proved, undecided []Finding) {
	for _, finding := range findings {
		proved = append(proved, Finding{Feature: finding.Feature, Because: finding.Because, statedName: finding.Name})
	}
	for _, feature := range open {
		undecided = append(undecided, Finding{Feature: feature})
	}
	return proved, undecided
}

func parentOf(formula *cnf.Formula, f Finding) cnf.Variable {
	return formula.Layer().Features[f.Feature-1].Parent
}

func (k *Kind) String() string { return k.Name }

// Read returns the findings of this kind that are proved, and those that may hold as well, each in the order of the file.
func (k *Kind) Read(found *certificate.Lint) (proved, undecided []Finding) {
	proved, undecided = k.read(found)
	for _, findings := range [][]Finding{proved, undecided} {
		for index := range findings {
			findings[index].Kind = k
		}
	}
	return proved, undecided
}

// Counts returns how many findings of this kind are proved, and how many more there may be.
func (k *Kind) Counts(found *certificate.Lint) (proved, undecided int) {
	certain, open := k.read(found)
	return len(certain), len(open)
}
