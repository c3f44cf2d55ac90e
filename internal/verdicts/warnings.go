package verdicts

import (
	"slices"

	"github.com/satcert/satcert/internal/formats/weights"
	"github.com/satcert/satcert/proofs/certificate"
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
