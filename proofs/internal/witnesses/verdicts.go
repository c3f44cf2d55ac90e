package witnesses

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Member confirms a witness that the view is in the class.
func Member(v *base.View, class certificate.ClassName, witness certificate.Witness) error {
	return Over(v).shows(witness, class, certificate.Yes)
}

// shows checks that the witness is for that answer on that class, and is right.
func (v *View) shows(witness certificate.Witness, class certificate.ClassName, answer certificate.Answer) error {
	if witness == nil {
		return errors.New("the witness is missing")
	}
	if shown, shownAnswer := witness.Shows(); shown != class || shownAnswer != answer {
		return fmt.Errorf("the witness is for %s on %s", shownAnswer, shown)
	}
	if !v.passesEveryRule(witness) {
		return v.fault
	}
	return nil
}

// Classification checks each verdict on a view of its own, so that none can lean on
// what another has assigned or removed.
func Classification(v *base.View, d *certificate.Classification) error {
	seen := map[certificate.ClassName]bool{}
	for _, verdict := range d.Verdicts {
		_, known := implied[verdict.Class]
		if !known || seen[verdict.Class] {
			return fmt.Errorf("the class %.40q is unknown, or has two verdicts", verdict.Class)
		}
		seen[verdict.Class] = true
		if err := Over(base.NewView(v.Formula, v.Meter)).verdict(verdict); err != nil {
			return fmt.Errorf("%s: %w", verdict.Class, err)
		}
	}
	return nil
}

// verdict lets a yes pass down an implication and a no pass up it.
func (v *View) verdict(verdict certificate.Verdict) error {
	class, via := verdict.Class, verdict.Via
	switch {
	case verdict.Verdict == certificate.Unknown:
		if via != "" || verdict.Witness != nil || verdict.Reason == "" {
			return errors.New("an unknown verdict has a reason and nothing else")
		}
		return nil
	case verdict.Reason != "":
		return errors.New("only an unknown verdict has a reason")
	case via == "":
		return v.shows(verdict.Witness, class, verdict.Verdict)
	case verdict.Verdict == certificate.Yes && slices.Contains(implied[via], class),
		verdict.Verdict == certificate.No && slices.Contains(implied[class], via):
		return v.shows(verdict.Witness, via, verdict.Verdict)
	}
	return fmt.Errorf("%.40q does not follow from the same verdict on %.40q", verdict.Verdict, via)
}

func Solution(v *base.View, d *certificate.Solution) error {
	switch {
	case base.CountSet(d.Model != nil, d.Refutation != nil, d.Membership != nil) != 1:
		return base.ErrEvidence
	case d.Status == certificate.StatusSatisfiable && d.Model != nil:
		return Over(v).IsModel(d.Model)
	case d.Status == certificate.StatusUnsatisfiable && d.Refutation != nil:
		return v.Refutes(d.Refutation)
	case d.Status == certificate.StatusUnsatisfiable && d.Membership != nil:
		return Over(v).countsNoModel(*d.Membership)
	}
	return base.ErrEvidence
}

// countsNoModel confirms a verdict whose witness proves the number of models, as 0.
func (v *View) countsNoModel(verdict certificate.Verdict) error {
	counted, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal })
	if !counts || counted.ModelCount() != "0" {
		return errors.New("the membership does not give the number of models as 0")
	}
	return v.verdict(verdict)
}
