package counting

import (
	"math/bits"

	"github.com/satcert/satcert/proofs/cnf"
)

// A variableSet has a bit for each variable, in words of 64. Real formulas are mostly
// binary clauses, often in cliques, and a word follows many of those in one step.
type variableSet []uint64

// A block is one word of a set that is mostly empty.
type block struct {
	index uint32
	bits  uint64
}

func newVariableSet(variables int) variableSet { return make(variableSet, variables/64+1) }

func blockOf(variable cnf.Variable) block {
	return block{index: uint32(variable) / 64, bits: 1 << (uint32(variable) % 64)}
}

func (s variableSet) add(variable cnf.Variable) {
	own := blockOf(variable)
	s[own.index] |= own.bits
}

// take removes the block's variables from the set, and returns those that were in it.
func (s variableSet) take(b block) block {
	b.bits &= s[b.index]
	s[b.index] &^= b.bits
	return b
}

// takeWordOf empties the word that holds the variable, and returns what it had.
func (s variableSet) takeWordOf(variable cnf.Variable) block {
	return s.take(block{index: blockOf(variable).index, bits: ^uint64(0)})
}

// shared returns how many of the block's variables are in the set.
func (s variableSet) shared(b block) int { return bits.OnesCount64(b.bits & s[b.index]) }

func (b block) isEmpty() bool { return b.bits == 0 }

// appendTo appends the block's variables in increasing order.
func (b block) appendTo(variables []cnf.Variable) []cnf.Variable {
	for rest := b.bits; rest != 0; rest &= rest - 1 { // which clears the lowest bit
		variables = append(variables, cnf.Variable(64*b.index)+cnf.Variable(bits.TrailingZeros64(rest)))
	}
	return variables
}
