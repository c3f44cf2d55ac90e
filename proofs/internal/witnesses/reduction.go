package witnesses

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// Reduction confirms that autarkies of the system leave the kernel, and that the
// kernel has none. An autarky never touches a lean subset, so this is the largest.
func Reduction(v *base.View, d *certificate.Reduction) error {
	return Over(v).checkSystem(d)
}

// IsLeanKernel confirms the kernel that is left by all autarkies.
func IsLeanKernel(v *base.View, kernel []cnf.ClauseID, proof *certificate.FullReduction) error {
	w := Over(v)
	return checkKernel(w, kernel, proof, w.removeByFull, w.isLeanForFull)
}

// checkKernel is the check for every system. Each brings the two methods below
// that are named after it.
func checkKernel[Proof any](v *View, kernel []cnf.ClauseID, proof Proof, remove, isLean func(Proof) error) error {
	if err := remove(proof); err != nil {
		return err
	}
	itself := func(id cnf.ClauseID) cnf.ClauseID { return id }
	if err := base.CoversClauses(v.View, kernel, itself); err != nil {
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
	return v.ApplyMatchingAutarky(proof.Autarky)
}

func (v *View) isLeanForMatching(proof *certificate.MatchingReduction) error {
	return v.HasSurplus(proof.Surplus)
}

func (v *View) removeByBalancedLinear(proof *certificate.BalancedLinearReduction) error {
	return v.ApplyBalancedLinearAutarkies(proof.Autarkies)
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

// An assignment is a balanced autarky exactly if it and its negation are autarkies.
func (v *View) removeByBalanced(proof *certificate.BalancedReduction) error {
	if err := v.Copy().ApplyAutarky(proof.Autarky); err != nil {
		return err
	}
	if err := v.ApplyAutarky(negated(proof.Autarky)); err != nil {
		return fmt.Errorf("with its signs changed, %w", err)
	}
	return nil
}

func (v *View) isLeanForBalanced(proof *certificate.BalancedReduction) error {
	if err := v.AddComplements(); err != nil {
		return err
	}
	return v.CrossesOutEveryVariable(proof.Refutations)
}

// HasAnAutarkyWithoutEachClause confirms, for each clause by increasing ID, an autarky
// of the other clauses that touches one of them. So they are not lean.
func (v *View) HasAnAutarkyWithoutEachClause(autarkies [][]cnf.Literal) error {
	if len(autarkies) != v.Left() {
		return fmt.Errorf("there are %d autarkies for %d clauses", len(autarkies), v.Left())
	}
	for id := range v.Clauses() {
		others := v.Copy()
		others.Remove(id)
		if err := others.ApplyAutarky(autarkies[0]); err != nil {
			return fmt.Errorf("without clause %d: %w", id, err)
		}
		if others.Left() == v.Left()-1 {
			return fmt.Errorf("without clause %d: no clause is touched", id)
		}
		autarkies = autarkies[1:]
	}
	return nil
}
