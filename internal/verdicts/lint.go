package verdicts

import (
	"fmt"
	"math/big"

	"github.com/satcert/satcert/internal/formats/rules"
	"github.com/satcert/satcert/internal/messages/words"
	"github.com/satcert/satcert/internal/reports/defects"
	"github.com/satcert/satcert/proofs/certificate"
)

func (p *Proved) OnLint(d *certificate.Lint) {
	summary := defects.Summary(d)
	if p.formula.Layer().Shown != nil && d.Void == nil {
		summary += ", of the features that are shown"
	}
	p.say("%s", summary)
	for _, sentence := range defects.Open(p.formula, d) {
		p.say("undecided: %s", sentence)
	}
	if d.Void != nil {
		p.decides(certificate.StatusUnsatisfiable)
	} else {
		p.decides(certificate.StatusSatisfiable)
		p.Held = flipped(p.formula.Variables(), d.Evidence.Flips)
	}
	p.IsWhole = d.Undecided.Count() == 0
	p.stopped = !p.IsWhole
	var open []string
	for _, kind := range defects.Kinds() {
		if _, undecided := kind.Counts(d); undecided > 0 {
			open = append(open, kind.Name)
		}
	}
	setDetails(p, struct {
		Complete      bool     `json:"complete"`
		Void          bool     `json:"void"`
		Dead          int      `json:"dead_count"`
		FalseOptional int      `json:"false_optional_count"`
		Redundant     int      `json:"redundant_count"`
		Undecided     []string `json:"undecided_kinds,omitzero"`
	}{p.IsWhole, d.Void != nil, len(d.Dead), len(d.FalseOptional), len(d.Redundant), open})
}

// measureDead takes every feature for dead if there is no model.
func (p *Proved) measureDead() bounds {
	if p.HasNoModel() && p.formula.Prefix() == nil {
		all := big.NewRat(int64(len(rules.Features(p.formula))), 1)
		return bounds{all, all, "there is no model, so every feature is dead"}
	}
	switch d := p.report.Document.(type) {
	case *certificate.Lint:
		return deadBetween(defects.Dead.Counts(d))
	case *certificate.Backbone:
		return deadBetween(p.deadIn(d))
	}
	return bounds{inWords: "the certificate does not find the dead features"}
}

func (p *Proved) deadIn(d *certificate.Backbone) (proved, undecided int) {
	isFeature := make([]bool, p.formula.Variables()+1)
	for _, variable := range rules.Features(p.formula) {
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
