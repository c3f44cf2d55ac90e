// Package backdoor finds variables whose deletion gives every clause a shape.
package backdoor

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Misfit returns the first clause that breaks the shape, or 0 if none does.
func Misfit(formula *cnf.Formula, shape certificate.Shape) cnf.ClauseID {
	for id, clause := range formula.All() {
		if excessOf(clause, shape) > 0 {
			return id
		}
	}
	return 0
}

// Refute returns the first clause that breaks the shape and a backdoor to the
// shape, or clause 0 if the formula fits.
func Refute(formula *cnf.Formula, shape certificate.Shape) (clause cnf.ClauseID, variables []cnf.Variable) {
	if clause = Misfit(formula, shape); clause == 0 {
		return 0, nil
	}
	return clause, Find(formula, shape)
}

// Find returns, in increasing order and in near-linear time, variables whose deletion
// makes every clause fit. None of them is needless, but a smaller set may exist.
func Find(formula *cnf.Formula, shape certificate.Shape) []cnf.Variable {
	c := &cover{
		formula: formula, shape: shape,
		excess: make([]int32, formula.Clauses()+1), gain: make([]int32, formula.Variables()+1),
	}
	for id, clause := range formula.All() {
		c.excess[id] = int32(excessOf(clause, shape))
		if c.excess[id] > 0 {
			c.addGain(id, 1)
		}
	}
	var backdoor []cnf.Variable
	// The last choices gained least, so they are the first to be given up.
	for _, variable := range slices.Backward(c.chooseGreedily()) {
		if !c.restore(variable) {
			backdoor = append(backdoor, variable)
		}
	}
	slices.Sort(backdoor)
	return backdoor
}

func excessOf(clause []cnf.Literal, shape certificate.Shape) int {
	// Counting signs without a branch matters: on most files they are unpredictable.
	negative := 0
	for _, l := range clause {
		negative += int(uint32(l) >> 31)
	}
	excess := -shape.AtMost
	if shape.Negative {
		excess += negative
	}
	if shape.Positive {
		excess += len(clause) - negative
	}
	return excess
}

type cover struct {
	formula *cnf.Formula
	shape   certificate.Shape
	excess  []int32 // by clause: how many more of its literals must go; negative if it has room
	gain    []int32 // by variable: in how many clauses with an excess it counts
}

func (c *cover) addGain(id cnf.ClauseID, change int32) {
	for _, l := range c.formula.Clause(id) {
		if c.shape.Counts(l) {
			c.gain[l.Variable()] += change
		}
	}
}

// counting returns the clauses in which the variable counts, for each sign.
func (c *cover) counting(variable cnf.Variable) (lists [2][]cnf.ClauseID) {
	for index, l := range [2]cnf.Literal{variable.Literal(false), variable.Literal(true)} {
		if c.shape.Counts(l) {
			lists[index] = c.formula.Occurrences().Of(l)
		}
	}
	return lists
}

// chooseGreedily deletes a variable of the greatest gain until none gains. Gains
// only fall, so a variable moves to a lower bucket only when its turn comes.
func (c *cover) chooseGreedily() (chosen []cnf.Variable) {
	buckets := make([][]cnf.Variable, slices.Max(c.gain)+1)
	for variable, gain := range c.gain {
		if gain > 0 {
			buckets[gain] = append(buckets[gain], cnf.Variable(variable))
		}
	}
	for best := int32(len(buckets) - 1); best > 0; best-- {
		for _, variable := range buckets[best] {
			if gain := c.gain[variable]; gain == best {
				c.delete(variable)
				chosen = append(chosen, variable)
			} else if gain > 0 {
				buckets[gain] = append(buckets[gain], variable)
			}
		}
		buckets[best] = nil
	}
	return chosen
}

func (c *cover) delete(variable cnf.Variable) {
	for _, clauses := range c.counting(variable) {
		for _, id := range clauses {
			c.excess[id]--
			if c.excess[id] == 0 {
				c.addGain(id, -1)
			}
		}
	}
}

// restore puts a deleted variable back if each of its clauses has room for it.
func (c *cover) restore(variable cnf.Variable) bool {
	lists := c.counting(variable)
	isFull := func(id cnf.ClauseID) bool { return c.excess[id] >= 0 }
	if slices.ContainsFunc(lists[0], isFull) || slices.ContainsFunc(lists[1], isFull) {
		return false
	}
	for _, clauses := range lists {
		for _, id := range clauses {
			c.excess[id]++
		}
	}
	return true
}
