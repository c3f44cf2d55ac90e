package verdicts

import (
	"fmt"
	"math/big"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/proofs/certificate"
)

func (f *Findings) OnLint(d *certificate.Lint) {
	f.OtherRules = rules.ScopeFault(f.formula, d.Scope)
	f.say("%s", defects.Summary(d))
	for _, sentence := range defects.Open(f.formula, d) {
		f.say("undecided: %s", sentence)
	}
	if d.Void != nil {
		f.decides(certificate.StatusUnsatisfiable)
	} else {
		f.decides(certificate.StatusSatisfiable)
		f.Held = flipped(f.formula.Variables(), d.Evidence.Flips)
	}
	f.whole = d.Undecided.Count() == 0
	f.stopped = !f.whole
	setDetails(f, struct {
		Complete      bool `json:"complete"`
		Void          bool `json:"void"`
		Dead          int  `json:"dead_count"`
		FalseOptional int  `json:"false_optional_count"`
		Redundant     int  `json:"redundant_count"`
	}{f.whole, d.Void != nil, len(d.Dead), len(d.FalseOptional), len(d.Redundant)})
}

// measureDead takes every feature for dead if there is no model.
func (f *Findings) measureDead() bounds {
	if f.HasNoModel() && f.formula.Prefix() == nil {
		all := big.NewRat(int64(len(rules.Features(f.formula))), 1)
		return bounds{all, all, "there is no model, so every feature is dead"}
	}
	switch d := f.report.Document.(type) {
	case *certificate.Lint:
		return deadBetween(defects.Dead.Counts(d))
	case *certificate.Backbone:
		return deadBetween(f.deadIn(d))
	}
	return bounds{inWords: "the certificate does not find the dead features"}
}

func (f *Findings) deadIn(d *certificate.Backbone) (proved, undecided int) {
	isFeature := make([]bool, f.formula.Variables()+1)
	for _, variable := range rules.Features(f.formula) {
		isFeature[variable] = true
	}
	for _, l := range d.Backbone {
		if l < 0 && isFeature[l.Variable()] {
			proved++
		}
	}
	for _, variable := range d.Undecided {
		if isFeature[variable] {
			undecided++
		}
	}
	return proved, undecided
}

func deadBetween(proved, undecided int) bounds {
	inWords := "the model has " + words.Count(proved, "dead feature")
	if undecided > 0 {
		inWords = fmt.Sprintf("the model has %d to %d dead features", proved, proved+undecided)
	}
	return bounds{big.NewRat(int64(proved), 1), big.NewRat(int64(proved+undecided), 1), inWords}
}
