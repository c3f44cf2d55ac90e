package audit

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Some comments of a formula mean nothing here, and change the question for another tool.
var (
	otherProjections = []string{"c project", "c projection", "c show", "cr", "c p optshow"}
	// These leave out models, and never make a model of anything else.
	otherConstraints = []string{"c minweight", "c graph", "c max", "c p exist", "c p forall"}
)

// unlessAskedOtherwise withdraws a refutation of an output that may answer such a
// question. isAboutAll says that the refutation needs more than the lines of the list.
func (a *auditor) unlessAskedOtherwise(finding Finding, isAboutAll bool) Finding {
	if finding.Outcome != Refuted {
		return finding
	}
	for _, directive := range a.formula.Directives() {
		if remedy := a.remedyFor(directive, isAboutAll); remedy != "" {
			finding.Outcome = Undecided
			finding.Reason += fmt.Sprintf("; but the solver may have honoured the comment (%s) on line %d of the formula; %s", directive.Keyword, directive.Line, remedy)
			break
		}
	}
	return finding
}

// remedyFor says what settles the doubt that a comment raises, or "" if it raises none.
func (a *auditor) remedyFor(directive cnf.Directive, isAboutAll bool) string {
	named, _ := a.formula.Projection()
	switch keyword := directive.Keyword; {
	case slices.Contains(otherProjections, keyword) && named == nil && !a.claims.NoProjection:
		return `"c p show" or no-projection settles that`
	case keyword == "c assume" && isAboutAll && a.formula.Assumptions() == nil:
		return "assume settles that, or else remove the comment"
	case slices.Contains(otherConstraints, keyword) && isAboutAll:
		return "if it did not, remove the comment"
	}
	return ""
}
