// Package oracle keeps a model of the formula that agrees with the counter's
// assignment, and proves it when there is none. It learns clauses as package search
// does, but it works inside one part at a time and never undoes the counter's splits.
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
	"github.com/satcert/satcert/proofs/cnf"
)

// An Oracle follows the counter down and up its graph.
type Oracle struct {
	proof *Proof
	work  *budget.Budget
	ticks int64 // work that is not yet charged

	database
	trail
	analysis
	activity

	model []int8 // by literal: 1 if the model makes it true, else 0

	// A variable is in the current part if its entry is at least scope. Parts get
	// rising numbers, so the entries that a part's descendants leave still count.
	entered     []int64
	scope, last int64
}

// New returns an oracle for these clauses, the members.
func New(variables int, members *Clauses, proof *Proof, work *budget.Budget) *Oracle {
	o := &Oracle{
		proof: proof, work: work, trail: newTrail(variables), analysis: newAnalysis(variables), activity: newActivity(variables),
		model: make([]int8, 2*variables+2), entered: make([]int64, variables+1),
	}
	for variable := range variables {
		o.model[Pack(cnf.Literal(-1-variable))] = 1
	}
	o.load(variables, members)
	return o
}

// Start finds the first model. It returns a clause that is false at the root if
// there is none, and otherwise 0.
func (o *Oracle) Start() (conflict cnf.ClauseID, err error) {
	falsified := o.assertUnits()
	if falsified == noClause {
		everything := make([]cnf.Variable, len(o.entered)-1)
		for index := range everything {
			everything[index] = cnf.Variable(index + 1)
		}
		falsified, err = o.search(everything)
	}
	o.proveUnits()
	if falsified == noClause {
		return 0, err
	}
	return o.id(falsified), err
}

// Enter makes these variables the current part, and returns its number.
func (o *Oracle) Enter(variables []cnf.Variable) (part int64) {
	o.last++
	for _, variable := range variables {
		o.entered[variable] = o.last
	}
	o.scope = o.last
	return o.last
}

// Return makes an entered part the current one again. The whole formula is 0.
func (o *Oracle) Return(part int64) { o.scope = part }

// InModel returns the variable's literal that the model makes true.
func (o *Oracle) InModel(variable cnf.Variable) cnf.Literal {
	return variable.Literal(o.model[Pack(cnf.Literal(variable))] > 0)
}

// Agree opens a level for a literal of the model, and propagates.
func (o *Oracle) Agree(l cnf.Literal) {
	o.decide(Pack(l))
	o.assertUnits()
	o.propagate()
}

// Oppose opens a level for a literal that is false in the model, and seeks a model
// of the current part, whose variables are given. If there is none it returns a
// clause that the level falsifies, and otherwise 0.
func (o *Oracle) Oppose(l cnf.Literal, variables []cnf.Variable) (conflict cnf.ClauseID, err error) {
	o.decide(Pack(l))
	if falsified := o.assertUnits(); falsified != noClause {
		return o.id(falsified), nil
	}
	falsified, isSettled := o.repair()
	if !isSettled {
		falsified, err = o.search(variables)
	}
	if falsified == noClause {
		return 0, err
	}
	// The lemma spares other nodes the same search.
	o.learn(falsified)
	return o.id(falsified), nil
}

// Forced yields the clauses that have forced the latest level's literals, in order.
func (o *Oracle) Forced() iter.Seq[cnf.ClauseID] {
	return func(yield func(cnf.ClauseID) bool) {
		if o.Level() == 0 {
			for _, l := range o.assigned {
				if !yield(o.unitIDs[l.Variable()]) {
					return
				}
			}
			return
		}
		for _, l := range o.assigned[o.starts[o.Level()-1]+1:] {
			if !yield(o.id(o.origins[l.Variable()].reason)) {
				return
			}
		}
	}
}

// Charge passes the work done so far to the budget, with some more of the caller's.
func (o *Oracle) Charge(steps int) error {
	ticks := o.ticks + int64(steps)
	o.ticks = 0
	return o.work.Spend(ticks)
}
