package plugin

import (
	"context"

	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
)

// branchPasses is how many passes over the formula a prover may spend on a branch.
const branchPasses = 1024

// ProveBranch lets a watcher run its class's prover, which may consult no other, on what
// is left at a node. It returns a witness for yes, or else nil, and the steps taken.
func ProveBranch(state *residual.State, prove Prover) (certificate.Witness, int64) {
	pass := int64(state.Formula.Size() + state.Formula.Clauses() + state.Formula.Variables())
	problem := &Problem{Formula: state.Rest(), Budget: budget.New(context.Background(), branchPasses*pass)}
	if state.Walk.Projected() {
		problem.IsShown = state.Walk.IsShown
	}
	witness, err := prove(problem)
	steps := pass + branchPasses*pass - problem.Budget.Left()
	if err != nil || !IsYes(witness) { // only the budget can have run out
		return nil, steps
	}
	return witness, steps
}
