package golden

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/reports/changes"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/versions"
)

// askProducts keeps the formula itself, as convert writes it. That needs no imported file.
func askProducts(r *request) error { return certify.Convert(&r.text, r.formula) }

// compareProducts runs the diff from the kept formula to the current one.
func compareProducts(ctx context.Context, stored []byte, current *cnf.Formula) (Comparison, error) {
	kept, err := readKept(stored)
	if err != nil {
		return Comparison{State: Rejected, Reason: err.Error()}, nil
	}
	if isUnchanged(kept, current) {
		return Comparison{State: Same}, nil
	}
	result, err := certify.Diff(ctx, kept, current, certify.DiffOptions{Budget: countSteps})
	if errors.Is(err, versions.ErrOneHasNoNames) {
		return cannotTell("whether the products are the same: " + err.Error()), nil
	}
	if err != nil {
		return Comparison{}, err
	}
	switch report := changes.Of(result); report.Meets(certificate.RelationSame) {
	case certificate.Yes:
		return Comparison{State: Stale, Reason: strings.Join(append([]string{"the formula has changed, and its products have not"}, report.Caveats()...), "; ")}, nil
	case certificate.No:
		return Comparison{State: AnswerChanged, Reason: inShort(report)}, nil
	}
	return cannotTell("whether the products are the same, as counting them is beyond the budget"), ctx.Err()
}

// inShort puts a diff on one line.
func inShort(report *changes.Report) string {
	parts := []string{report.Headline()}
	if report.Kept != "" {
		parts[0] = fmt.Sprintf("%s: lost %s, kept %s, gained %s", report.Relation, cut(report.Lost), cut(report.Kept), cut(report.Gained))
	}
	for _, list := range report.Lists() {
		parts = append(parts, list.Title+": "+some(list.Names, ", "))
	}
	if len(report.LostBreaks) == 1 {
		parts = append(parts, "a lost product breaks "+report.LostBreaks[0].String())
	}
	if len(report.GainedBreaks) == 1 {
		parts = append(parts, "a gained product broke "+report.GainedBreaks[0].String())
	}
	return strings.Join(append(parts, report.Caveats()...), "; ")
}
