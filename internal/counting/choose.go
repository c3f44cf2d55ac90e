package counting

import (
	"math"

	"github.com/satcert/satcert/internal/counting/ordering"
	"github.com/satcert/satcert/proofs/cnf"
)

// A chooser picks the variable to split a part on.
type chooser struct {
	*finder
	canSplit []bool
	blame    []int32
	// heights is what the tree decomposition adds to a variable's score.
	heights     []int64
	occurrences []int32
	inPart      variableSet
}

func newChooser(f *finder, canSplit []bool, order ordering.Order, blame []int32) *chooser {
	// A step down the decomposition outweighs all but the busiest variables, so
	// occurrences and conflicts mostly decide within a bag.
	const weight = 1000
	c := &chooser{finder: f, canSplit: canSplit, blame: blame, heights: make([]int64, len(blame)), occurrences: make([]int32, len(blame)), inPart: newVariableSet(len(blame))}
	for variable, rank := range order.Ranks {
		c.heights[variable] = -weight * int64(rank)
	}
	return c
}

// choose returns the variable with the best score, of those that may be split on.
func (c *chooser) choose(p *part) (best cnf.Variable, steps int) {
	for _, variable := range p.variables {
		c.occurrences[variable] = 0
		c.inPart.add(variable)
	}
	for _, clause := range p.clauses {
		literals := c.literalsOf(clause)
		steps += len(literals)
		for _, l := range literals {
			c.occurrences[l.Variable()]++
		}
	}
	bestScore := int64(math.MinInt64)
	for _, variable := range p.variables {
		if !c.canSplit[variable] {
			continue
		}
		score := c.heights[variable] + int64(c.occurrences[variable]) + int64(c.blame[variable])
		if score+int64(len(c.partnersOfBoth(variable))) <= bestScore {
			continue
		}
		steps += len(c.neighbours[variable])
		for _, b := range c.neighbours[variable] {
			score += int64(c.inPart.shared(b))
		}
		if score > bestScore {
			best, bestScore = variable, score
		}
	}
	for _, variable := range p.variables {
		c.inPart.takeWordOf(variable)
	}
	return best, steps + 3*len(p.variables)
}
