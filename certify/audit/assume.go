package audit

import (
	"fmt"

	"github.com/satcert/satcert/internal/formats/names"
)

// assume adds the entry's assumptions to any that the formula was read with.
func (a *auditor) assume() (err error) {
	if a.formula, err = names.Assume(a.formula, a.claims.Assume...); err != nil {
		return fmt.Errorf("%s: assume: %w", nameOf(a.claims.Formula), err)
	}
	return nil
}

// withAssumptions keeps a finding from being taken for one about the file alone.
func (a *auditor) withAssumptions(finding Finding) Finding {
	if a.formula != nil && a.formula.Assumptions() != nil {
		finding.Reason += " (assuming " + names.List(a.formula, a.formula.Assumptions()) + ")"
	}
	return finding
}
