package check

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// reduction confirms that autarkies of the system leave the kernel, and that the
// kernel has none. An autarky never touches a lean subset, so this is the largest.
func (v *View) reduction(d *certificate.Reduction) error {
	return v.checkSystem(d)
}

// checkKernel is the check for every system. Each brings the two methods below
// that are named after it.
func checkKernel[Proof any](v *View, kernel []cnf.ClauseID, proof Proof, remove, isLean func(Proof) error) error {
	if err := remove(proof); err != nil {
		return err
	}
	itself := func(id cnf.ClauseID) cnf.ClauseID { return id }
	if err := coversClauses(v, kernel, itself); err != nil {
		return fmt.Errorf("the kernel: %w", err)
	}
	return isLean(proof)
}

func (v *View) removeByPure(proof *certificate.PureReduction) error {
	return v.EliminatePure(proof.Sequence)
}

func (v *View) isLeanForPure(*certificate.PureReduction) error {
	return v.HasNoPureLiteral()
}

func (v *View) removeByMatching(proof *certificate.MatchingReduction) error {
	return v.applyMatchingAutarky(proof.Autarky)
}

func (v *View) isLeanForMatching(proof *certificate.MatchingReduction) error {
	return v.hasSurplus(proof.Surplus)
}

func (v *View) removeByBalancedLinear(proof *certificate.BalancedLinearReduction) error {
	return v.applyWeightings(proof.Autarkies, true)
}

func (v *View) isLeanForBalancedLinear(proof *certificate.BalancedLinearReduction) error {
	return v.HasFullColumnRank(proof.Rank)
}

func (v *View) removeByLinear(proof *certificate.LinearReduction) error {
	return v.ApplyLinearAutarkies(proof.Autarkies)
}

func (v *View) isLeanForLinear(proof *certificate.LinearReduction) error {
	if err := v.RowsCancel(proof.Multipliers); err != nil {
		return err
	}
	return v.HasFullColumnRank(proof.Rank)
}

func (v *View) removeByFull(proof *certificate.FullReduction) error {
	return v.ApplyAutarky(proof.Autarky)
}

func (v *View) isLeanForFull(proof *certificate.FullReduction) error {
	return v.CrossesOutEveryVariable(proof.Refutations)
}
