package golden

import (
	"bytes"
	"context"
	"fmt"

	"github.com/satcert/satcert/certify/internal/answers"
	"github.com/satcert/satcert/classes"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// questionCount pins the number of models where there are too many to store.
const questionCount Question = "count"

// countSteps is the budget of a count. Only tests change it.
var countSteps int64 = classes.DefaultBudget

// count returns the certificate of the exact count, or if that is beyond the budget one
// that claims next to nothing: a lower bound would be large, and would pin nothing.
func count(ctx context.Context, formula *cnf.Formula, stored reading) ([]byte, error) {
	projection, err := formula.Projection()
	if err != nil {
		return nil, err
	}
	// The same first try gives the same bytes, whatever is stored.
	budgets := []int64{countSteps}
	if stored.exactCount() != "" {
		budgets = append(budgets, stepsToRecount(formula, stored))
	}
	// A stored count's further questions carry over.
	var options answers.TallyOptions
	if header, isCount := stored.document.(*certificate.Count); isCount {
		options.Each, options.Weighted = header.Each, header.Weights != nil
	}
	var text bytes.Buffer
	for _, steps := range append(budgets, 1) {
		text.Reset()
		options.CountOptions = answers.CountOptions{Method: answers.CountGraph, Projection: projection, Certificate: &text, Steps: steps}
		total, err := answers.Tally(ctx, formula, options)
		if err != nil || total.End != certificate.EndLimit {
			return text.Bytes(), err
		}
	}
	return text.Bytes(), nil
}

// stepsToRecount keeps a count from being lost to the budget: one that was made by hand has
// no bound while its formula stays the same, and a changed formula may be somewhat harder.
func stepsToRecount(formula *cnf.Formula, stored reading) int64 {
	const noBound = 0
	if stored.document.Head().Formula.SHA256 == formula.Digest() {
		return noBound
	}
	return 10 * countSteps
}

func readCount(reader *certificate.Reader, header certificate.Document) reading {
	for {
		line, err := reader.CountLine()
		if err != nil {
			return reading{}
		}
		if line.End != "" {
			return reading{document: header, end: certificate.TreeLine{End: line.End, Models: line.Models}, weight: line.Weight, each: line.Each}
		}
	}
}

// exactCount returns the number of models that the certificate states, if it does.
func (r reading) exactCount() certificate.Decimal {
	switch document := r.document.(type) {
	case *certificate.Count, *certificate.Enumeration:
		if r.end.End == certificate.EndComplete {
			return r.end.Models
		}
	case *certificate.Classification:
		for _, verdict := range document.Verdicts {
			if witness, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal }); counts {
				return witness.ModelCount()
			}
		}
	}
	return ""
}

func (f *factFinder) OnCount(d *certificate.Count) {
	f.addCount(d.Projection)
	f.addTallies()
}

// addCount has no fact for a lower bound, which depends on the order of splitting.
func (f *factFinder) addCount(projection []cnf.Variable) {
	if projection == nil || len(projection) == f.document.Head().Formula.Variables {
		f.add("the projection", "none")
	} else {
		f.add("the projection", fmt.Sprint(projection))
	}
	if models := f.exactCount(); models != "" {
		f.add("the count", string(models))
	}
}

// IsPartial reports whether the fresh certificate is a list or a count that ends at a
// limit, and so does not pin the number of models.
func (c Comparison) IsPartial() bool { return read(c.Fresh).end.End == certificate.EndLimit }
