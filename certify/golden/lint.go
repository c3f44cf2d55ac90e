package golden

import (
	"fmt"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/proofs/certificate"
)

func askLint(r *request) error {
	report, err := certify.Lint(r.ctx, r.formula)
	if err != nil {
		return err
	}
	return r.write(report.Certificate, nil)
}

// OnLint leaves the findings to compareFindings.
func (f *factFinder) OnLint(*certificate.Lint) { f.add("the question", string(questionLint)) }

const mayComeBack = "until the certificate is updated, a mended finding can come back and pass"

// compareFindings compares as lint --against does. Only a new finding is a changed answer.
func (p pair) compareFindings(stored, fresh *certificate.Lint) (d answerDifference) {
	older := defects.Version{Lint: stored}
	if origin := p.stored.origin; origin.match == sameClauses && rules.ScopeFault(origin.formula, stored.Scope) == "" {
		older.Formula = origin.formula
	}
	found, err := defects.Compare(older, defects.Version{Formula: p.formula, Lint: fresh}, defects.Kinds())
	if err != nil {
		return answerDifference{areSomeUnknown: true}
	}
	d.changes = append(findingsInWords(found.New, "is new"), findingsInWords(found.PerhapsNew, "may be new, as the stored certificate does not settle it")...)
	if found.Mended != nil {
		d.remarks = append(d.remarks, some(findingsInWords(found.Mended, "is mended"), "; "), mayComeBack)
	}
	if found.NotCompared != nil {
		d.remarks = append(d.remarks, "not compared: "+words.Count(len(found.NotCompared), "finding")+" about helpers, variables with no name of their own, or those that the file's projection leaves out")
	}
	return d
}

func findingsInWords(entries []defects.Entry, predicate string) (sentences []string) {
	for _, entry := range entries {
		sentences = append(sentences, fmt.Sprintf("the finding %s: %s %s", entry.KindName, entry.Name, predicate))
	}
	return sentences
}
