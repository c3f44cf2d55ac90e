package verdicts

import (
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
)

// OnDiff takes a diff for whole once its products are counted.
func (p *Proved) OnDiff(*certificate.Diff) {
	result := p.report.Result.(*certificate.DiffResult)
	p.Diff = changes.Of(result)
	p.Diff.Renamed = p.renamed
	p.Lines, p.SoFar = p.Diff.Lines(), p.Diff.Headline()
	p.IsWhole = result.End == certificate.EndComplete && p.Diff.Undecided == nil
	p.stopped = !p.IsWhole
	setDetails(p, p.Diff)
}

func (p *Proved) judgeRelation(relation certificate.Relation) (Outcome, string) {
	if p.Diff == nil {
		return Unsettled, "the certificate is no diff"
	}
	switch p.Diff.Meets(relation) {
	case certificate.Yes:
		return Met, ""
	case certificate.No:
		return Failed, "the relation is " + p.Diff.Headline()
	}
	return Unsettled, "the relation is " + p.Diff.Headline()
}
