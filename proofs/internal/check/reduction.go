package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// reduction confirms that autarkies of the system leave the kernel, and that the
// kernel has none. An autarky never touches a lean subset, so this is the largest.
func (v *View) reduction(d *certificate.Reduction) error {
	var reach, isLean func() error
	switch {
	case countSet(d.Pure != nil, d.Matching != nil, d.BalancedLinear != nil, d.Linear != nil, d.Full != nil) != 1:
		return errEvidence
	case d.System == certificate.SystemPure && d.Pure != nil:
		reach = func() error { return v.EliminatePure(d.Pure.Sequence) }
		isLean = v.HasNoPureLiteral
	case d.System == certificate.SystemMatching && d.Matching != nil:
		reach = func() error { return v.applyMatchingAutarky(d.Matching.Autarky) }
		isLean = func() error { return v.hasSurplus(d.Matching.Surplus) }
	case d.System == certificate.SystemBalancedLinear && d.BalancedLinear != nil:
		reach = func() error { return v.applyWeightings(d.BalancedLinear.Autarkies, true) }
		isLean = func() error { return v.HasFullColumnRank(d.BalancedLinear.Rank) }
	case d.System == certificate.SystemLinear && d.Linear != nil:
		reach = func() error { return v.ApplyLinearAutarkies(d.Linear.Autarkies) }
		isLean = func() error {
			if err := v.RowsCancel(d.Linear.Multipliers); err != nil {
				return err
			}
			return v.HasFullColumnRank(d.Linear.Rank)
		}
	case d.System == certificate.SystemFull && d.Full != nil:
		reach = func() error { return v.ApplyAutarky(d.Full.Autarky) }
		isLean = func() error { return v.CrossesOutEveryVariable(d.Full.Refutations) }
	default:
		return errEvidence
	}
	if err := reach(); err != nil {
		return err
	}
	if err := coversClauses(v, d.Kernel, func(id cnf.ClauseID) cnf.ClauseID { return id }); err != nil {
		return fmt.Errorf("the kernel: %w", err)
	}
	return isLean()
}
