package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
)

// A declaration is what the checker needs from a class.yaml.
type declaration struct {
	implies []certificate.ClassName // directly or not
	splits  []certificate.SplitRule
}

// shows checks that the witness is for that answer on that class, and is right.
func (v *View) shows(witness certificate.Witness, class certificate.ClassName, answer certificate.Answer) error {
	if witness == nil {
		return errors.New("the witness is missing")
	}
	if shown, shownAnswer := witness.Shows(); shown != class || shownAnswer != answer {
		return fmt.Errorf("the witness is for %s on %s", shownAnswer, shown)
	}
	return v.checkWitness(witness)
}

// classification checks each verdict on a view of its own, so that none can lean on
// what another has assigned or removed.
func (v *View) classification(d *certificate.Classification) error {
	seen := map[certificate.ClassName]bool{}
	for _, verdict := range d.Verdicts {
		_, known := declarations[verdict.Class]
		if !known || seen[verdict.Class] {
			return fmt.Errorf("the class %.40q is unknown, or has two verdicts", verdict.Class)
		}
		seen[verdict.Class] = true
		if err := newView(v.formula, v.meter).verdict(verdict); err != nil {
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
	case verdict.Verdict == certificate.Yes && slices.Contains(declarations[via].implies, class),
		verdict.Verdict == certificate.No && slices.Contains(declarations[class].implies, via):
		return v.shows(verdict.Witness, via, verdict.Verdict)
	}
	return fmt.Errorf("%.40q does not follow from the same verdict on %.40q", verdict.Verdict, via)
}

var errEvidence = errors.New("the certificate must hold the one proof that its claim calls for, and no other")

// countSet counts the optional fields that are present.
func countSet(present ...bool) (count int) {
	for _, is := range present {
		count += oneIf(is)
	}
	return count
}

func (v *View) solution(d *certificate.Solution) error {
	switch {
	case countSet(d.Model != nil, d.Refutation != nil, d.Membership != nil) != 1:
		return errEvidence
	case d.Status == certificate.StatusSatisfiable && d.Model != nil:
		return v.IsModel(d.Model)
	case d.Status == certificate.StatusUnsatisfiable && d.Refutation != nil:
		return v.Refutes(d.Refutation)
	case d.Status == certificate.StatusUnsatisfiable && d.Membership != nil:
		return v.countsNoModel(*d.Membership)
	}
	return errEvidence
}

// countsNoModel confirms a verdict whose witness proves the number of models, as 0.
func (v *View) countsNoModel(verdict certificate.Verdict) error {
	counted, counts := verdict.Witness.(interface{ ModelCount() certificate.Decimal })
	if !counts || counted.ModelCount() != "0" {
		return errors.New("the membership does not give the number of models as 0")
	}
	return v.verdict(verdict)
}

func (v *View) quantified(d *certificate.Quantified) error {
	switch {
	case countSet(d.Strategy != nil, d.Paths != nil, d.Conflict != 0, d.Conjunctions != nil, d.Plays != nil) != 1:
		return errEvidence
	case d.Status == certificate.StatusSatisfiable && d.Strategy != nil:
		return v.wins(d.Strategy)
	case d.Status == certificate.StatusSatisfiable && d.Conjunctions != nil:
		return v.winsBy(d.Conjunctions)
	case d.Status == certificate.StatusUnsatisfiable && d.Plays != nil:
		return v.losesPlays(d.Plays)
	case d.Status == certificate.StatusUnsatisfiable && d.Paths != nil:
		return v.loses(d.Paths)
	case d.Status == certificate.StatusUnsatisfiable && d.Conflict != 0:
		return v.EndsInConflict(d.Conflict)
	}
	return errEvidence
}

// core confirms that the listed clauses alone are minimally unsatisfiable. A model
// of the formula would be one of them, so it has none.
func (v *View) core(d *certificate.Core) error {
	if err := v.RestrictTo(d.Core); err != nil {
		return err
	}
	return v.shows(d.Witness, certificate.ClassMinimallyUnsatisfiable, certificate.Yes)
}

// falsification confirms a clause that the assignment makes false. So does any
// assignment that extends it.
func (v *View) falsification(d *certificate.Falsification) error {
	if err := v.values.assign(d.Assignment...); err != nil {
		return err
	}
	return v.EndsInConflict(d.Clause)
}
