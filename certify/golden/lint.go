package golden

import (
	"fmt"

	"github.com/satcert/satcert/certify"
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

// OnLint goes by the names in the certificate, so it needs no earlier formula.
func (f *factFinder) OnLint(d *certificate.Lint) {
	f.add("the question", string(questionLint))
	times := map[string]int{}
	add := func(kind *defects.Kind, name string) {
		subject := fmt.Sprintf("the finding %s: %s", kind, name)
		if times[subject]++; times[subject] > 1 {
			subject += fmt.Sprintf(" (copy %d)", times[subject])
		}
		f.facts = append(f.facts, fact{subject: subject, isDefect: true})
	}
	if d.Void != nil {
		add(defects.Void, "the model")
	}
	for _, finding := range d.Dead {
		add(defects.Dead, finding.Name)
	}
	for _, finding := range d.FalseOptional {
		add(defects.FalseOptional, finding.Name)
	}
	for _, finding := range d.Redundant {
		add(defects.Redundant, finding.Name)
	}
}
