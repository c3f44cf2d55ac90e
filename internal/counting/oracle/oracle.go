// Package oracle keeps a model of the formula that agrees with the counter's
// assignment, and proves it when there is none. It learns clauses on the same core
// as package search, but it works inside one part at a time and never undoes the
// counter's splits.
//
// Invariants, between calls:
//   - model satisfies every clause, once Start has found one;
//   - it agrees with the assignment, unless Oppose has just failed;
//   - no member clause is a unit under the assignment. A lemma may be one, as it
//     is not allowed to reach into another part.
package oracle

import (
	"iter"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/learning"
	"github.com/satcert/satcert/proofs/cnf"
)

// An Oracle follows the counter down and up its graph.
type Oracle struct {
	// The core's scope is the current part. Parts get rising numbers, so the entries
	// that a part's descendants leave still count.
	learning.Core
	lastPart int64

	binaries   [][]learning.Watch     // by literal: the members of two literals, with the other as blocker
	holding    [][]learning.Reference // by literal: the longer members
	mostLearnt int

	scores *learning.Scores
	// blame fades more slowly than the scores, which suits the choice of splits.
	blame     []int32
	untilFade int

	model      []int8 // by literal: 1 if the model makes it true, else 0
	hasChanged []bool // by variable: it has had both values in models
}

// New returns an oracle for these clauses, the members.
func New(variables int, members *learning.Clauses, proof *learning.Proof, work *budget.Budget) *Oracle {
	o := &Oracle{
		Core: learning.NewCore(variables, members, proof, work), mostLearnt: 2 * leastRoom,
		scores: learning.NewScores(variables, 0.95), blame: make([]int32, variables+1),
		model: make([]int8, 2*variables+2), hasChanged: make([]bool, variables+1),
	}
	o.Entered = make([]int64, variables+1)
	for variable := range variables {
		o.model[learning.Pack(cnf.Literal(-1-variable))] = 1
	}
	o.load()
	return o
}

// Values is the assignment by literal: 1 true, -1 false, 0 unassigned. It stays current.
func (o *Oracle) Values() []int8 { return o.Truth }

// Blame returns, by variable, about how many of the last few hundred conflicts it
// took part in. It stays current.
func (o *Oracle) Blame() []int32 { return o.blame }

// Start finds the first model. It returns a clause that is false at the root if
// there is none, and otherwise 0.
func (o *Oracle) Start() (conflict cnf.ClauseID, err error) {
	falsified := o.AssertUnits()
	if falsified == learning.NoClause {
		everything := make([]cnf.Variable, o.Variables())
		for index := range everything {
			everything[index] = cnf.Variable(index + 1)
		}
		falsified, err = o.search(everything)
	}
	o.ProveUnits()
	if falsified == learning.NoClause {
		return 0, err
	}
	return o.ID(falsified), err
}

// Enter makes these variables the current part, and returns its number.
func (o *Oracle) Enter(variables []cnf.Variable) (part int64) {
	o.lastPart++
	for _, variable := range variables {
		o.Entered[variable] = o.lastPart
	}
	o.Scope = o.lastPart
	return o.lastPart
}

// Return makes an entered part the current one again. The whole formula is 0.
func (o *Oracle) Return(part int64) { o.Scope = part }

// InModel returns the variable's literal that the model makes true.
func (o *Oracle) InModel(variable cnf.Variable) cnf.Literal {
	return variable.Literal(o.model[learning.Pack(cnf.Literal(variable))] > 0)
}

// Agree opens a level for a literal of the model, and propagates.
func (o *Oracle) Agree(l cnf.Literal) {
	o.Decide(learning.Pack(l))
	o.AssertUnits()
	o.propagate()
}

// Oppose opens a level for a literal that is false in the model, and seeks a model
// of the current part, whose variables are given. If there is none it returns a
// clause that the level falsifies, and otherwise 0.
func (o *Oracle) Oppose(l cnf.Literal, variables []cnf.Variable) (conflict cnf.ClauseID, err error) {
	o.Decide(learning.Pack(l))
	if falsified := o.AssertUnits(); falsified != learning.NoClause {
		return o.ID(falsified), nil
	}
	falsified, isSettled := o.repair()
	if !isSettled {
		falsified, err = o.search(variables)
	}
	if falsified == learning.NoClause {
		return 0, err
	}
	// The lemma spares other nodes the same search.
	o.learn(falsified)
	return o.ID(falsified), nil
}

// Forced yields the clauses that have forced the latest level's literals, in order.
func (o *Oracle) Forced() iter.Seq[cnf.ClauseID] {
	return func(yield func(cnf.ClauseID) bool) {
		if o.Level() == 0 {
			for _, l := range o.Assigned {
				if !yield(o.UnitID(l)) {
					return
				}
			}
			return
		}
		for _, l := range o.Since(o.Level())[1:] {
			if !yield(o.ID(o.ReasonOf(l))) {
				return
			}
		}
	}
}
