package golden

import (
	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/certificate"
)

// countSteps is the budget of a count. Only tests change it.
var countSteps int64 = classes.DefaultBudget

// askCount writes the certificate of the exact count, or if that is beyond the budget one
// that claims next to nothing: a lower bound would be large, and would pin nothing.
func askCount(r *request) error {
	// The same first try gives the same bytes, whatever is stored.
	budgets := []int64{countSteps}
	if r.stored.exactCount() != "" {
		budgets = append(budgets, r.stepsToRecount())
	}
	// A stored count's further questions carry over.
	var options answers.TallyOptions
	if header, isCount := r.stored.document.(*certificate.Count); isCount {
		options.Each, options.Weighted = header.Each, header.Weights != nil
	}
	for _, steps := range append(budgets, 1) {
		r.text.Reset()
		options.CountOptions = answers.CountOptions{Method: answers.CountGraph, Projection: r.projection, Certificate: &r.text, Steps: steps}
		total, err := answers.Tally(r.ctx, r.formula, options)
		if err != nil || total.End != certificate.EndLimit {
			return err
		}
	}
	return nil
}

// stepsToRecount keeps a count from being lost to the budget: one that was made by hand has
// no bound while its formula stays the same, and a changed formula may be somewhat harder.
func (r *request) stepsToRecount() int64 {
	const noBound = 0
	if r.stored.document.Head().Formula.SHA256 == r.formula.Digest() {
		return noBound
	}
	return 10 * countSteps
}
