package verdicts

import (
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
)

// OnDiff takes a diff for whole once its products are counted.
func (f *Findings) OnDiff(*certificate.Diff) {
	result := f.report.Result.(*certificate.DiffResult)
	f.diff = changes.Of(result)
	f.Lines, f.SoFar = f.diff.Lines(), f.diff.Headline()
	f.whole = result.End == certificate.EndComplete && f.diff.Undecided == nil
	f.stopped = !f.whole
	setDetails(f, f.diff)
}

func (f *Findings) judgeRelation(relation certificate.Relation) (Outcome, string) {
	if f.diff == nil {
		return Unsettled, "the certificate is no diff"
	}
	switch f.diff.Meets(relation) {
	case certificate.Yes:
		return Met, ""
	case certificate.No:
		return Failed, "the relation is " + f.diff.Headline()
	}
	return Unsettled, "the relation is " + f.diff.Headline()
}
