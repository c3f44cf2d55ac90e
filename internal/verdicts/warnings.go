package verdicts

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// A Warning is about the file, and is an error for a user who asks for strictness.
type Warning struct {
	Text string
	// IsAdvisory exempts a warning about the number in a classification, which classify writes whatever the comments say.
	IsAdvisory bool
}

// warnings names the differences, unless they have been held against expectations, and what
// the file's comments ask for that no certificate of this sort applies.
func (v *Verdict) warnings(expected []Expectation) (all []Warning) {
	isClosedForm := closedForm(v.Report.Document) != ""
	statesNumber := v.ranges() || isClosedForm
	for _, difference := range v.Differences {
		isOfNumber := difference.Aspect == Projection
		if len(expected) == 0 && (statesNumber || !isOfNumber) {
			all = append(all, Warning{difference.Text, isOfNumber && isClosedForm})
		}
	}
	header, isCount := v.Report.Document.(*certificate.Count)
	if (isClosedForm || isCount && header.Weights == nil) && v.Formula.Weighted() {
		all = append(all, Warning{"the weights are ignored by the certificate; each model counts once", isClosedForm})
	}
	expectsNumber := slices.ContainsFunc(expected, Expectation.isOfModels)
	if text := weights.UnappliedMultiplier(v.Formula); text != "" && (statesNumber || expectsNumber) && !v.HasNoModel() {
		all = append(all, Warning{text, isClosedForm && !expectsNumber})
	}
	return all
}

// ReviewVersions refuses, or warns of, two versions whose diff would be true and yet mislead.
func ReviewVersions(older, newer *cnf.Formula) (warnings []string, err error) {
	both := older.Layer().File + " and " + newer.Layer().File
	join, err := versions.New(older, newer)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", both, err)
	}
	if l := assumedOnlyIn(older, newer); l != 0 {
		return nil, fmt.Errorf("%s: the assumption %s has another number in the new version; give names", both, words.Literal(older, l))
	}
	if l := assumedOnlyIn(newer, older); l != 0 {
		return nil, fmt.Errorf("%s: the assumption %s has another number in the old version; give names", both, words.Literal(newer, l))
	}
	for _, version := range []versions.Version{join.Old, join.New} {
		if nameless := changes.Nameless(version.Source, version.LeftOut); nameless != nil {
			warnings = append(warnings, fmt.Sprintf("%s: without a name of their own, these are not compared: %s", version.Source.Layer().File, words.Variables(version.Source, nameless)))
		}
	}
	return warnings, nil
}

// assumedOnlyIn returns an assumption that the other version lacks by name, or 0.
func assumedOnlyIn(own, other *cnf.Formula) cnf.Literal {
	for _, l := range own.Assumptions() {
		isSame := func(theirs cnf.Literal) bool {
			return (theirs > 0) == (l > 0) && other.Name(theirs.Variable()) == own.Name(l.Variable())
		}
		if !slices.ContainsFunc(other.Assumptions(), isSame) {
			return l
		}
	}
	return 0
}
