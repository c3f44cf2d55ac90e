package certify

import (
	"context"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/solving/lint"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A LintReport has the defects of a feature model, in the order of the file. A variable
// with no name goes by its number.
type LintReport struct {
	// Void says that there is no product, Because of these rules. The other lists are then empty.
	Void    bool   `json:"void"`
	Because []Rule `json:"because,omitzero"`
	// Core features, which a backbone calls mandatory, are in every product. Dead ones are in none.
	Core []string        `json:"core"`
	Dead []FeatureDefect `json:"dead"`
	// FalseOptional features are not declared mandatory, yet a live parent implies them.
	FalseOptional []FeatureDefect `json:"false_optional"`
	// Redundant rules each follow from the others. Those of the tree are not tested.
	Redundant []RedundantRule `json:"redundant"`
	// Equivalent has the sets of features that always go together, and are neither core nor dead.
	Equivalent [][]string `json:"equivalent"`
	// Undecided is nil unless the run was stopped, and then has what each list may lack.
	Undecided *LintUndecided `json:"undecided,omitzero"`

	Certificate *certificate.Lint `json:"-"`
}

// A FeatureDefect is a feature, with rules that are enough for its defect.
type FeatureDefect struct {
	Name    string `json:"name"`
	Because []Rule `json:"because"`
}

// A RedundantRule is a rule, with others that imply it.
type RedundantRule struct {
	Rule
	Because []Rule `json:"because"`
}

// LintUndecided is what a stopped run has left open.
type LintUndecided struct {
	Core          []string `json:"core"`
	Dead          []string `json:"dead"`
	FalseOptional []string `json:"false_optional"`
	Redundant     []Rule   `json:"redundant"`
	Equivalent    []string `json:"equivalent"`
}

// Lint finds the defects of a feature model, or those of any formula that need no tree. If the
// context ends once it is known whether there is a product, there is no error, and Undecided is set.
func Lint(ctx context.Context, formula *cnf.Formula) (*LintReport, error) {
	found, err := lint.Find(ctx, formula, lint.Options{})
	if err != nil {
		return nil, err
	}
	names := func(features []cnf.Variable) (names []string) {
		for _, feature := range features {
			names = append(names, rules.FeatureName(formula, feature))
		}
		return names
	}
	defects := func(findings []certificate.FeatureFinding) (defects []FeatureDefect) {
		for _, finding := range findings {
			defects = append(defects, FeatureDefect{rules.FeatureName(formula, finding.Feature), Rules(formula, finding.Because)})
		}
		return defects
	}
	report := &LintReport{Core: names(found.Core), Dead: defects(found.Dead), FalseOptional: defects(found.FalseOptional), Certificate: found}
	if found.Void != nil {
		report.Void, report.Because = true, Rules(formula, found.Void.Because)
	}
	for _, finding := range found.Redundant {
		report.Redundant = append(report.Redundant, RedundantRule{Rules(formula, []cnf.ClauseID{finding.Rule})[0], Rules(formula, finding.Because)})
	}
	for _, set := range found.Equivalent {
		report.Equivalent = append(report.Equivalent, names(set))
	}
	if open := found.Undecided; open.Count() > 0 {
		report.Undecided = &LintUndecided{names(open.Core), names(open.Dead), names(open.FalseOptional), Rules(formula, open.Redundant), names(open.Equivalent)}
	}
	return report, nil
}
