package logic

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// gate returns the helper for a kind of gate with these inputs, and whether it has yet to be defined.
func (b *Builder) gate(kind byte, inputs ...cnf.Literal) (helper cnf.Literal, isNew bool) {
	key := []byte{kind}
	for _, input := range inputs {
		key = binary.LittleEndian.AppendUint32(key, uint32(input))
	}
	if known, isKnown := b.gates[string(key)]; isKnown {
		return known, false
	}
	b.variables++
	b.gates[string(key)] = cnf.Literal(b.variables)
	return cnf.Literal(b.variables), true
}

func (b *Builder) define(clause ...cnf.Literal) { b.definitions = append(b.definitions, clause) }

func negations(literals []cnf.Literal) []cnf.Literal {
	negated := make([]cnf.Literal, len(literals))
	for index, l := range literals {
		negated[index] = -l
	}
	return negated
}

func (b *Builder) and(inputs ...cnf.Literal) cnf.Literal {
	inputs = slices.Clone(inputs)
	slices.SortFunc(inputs, func(x, y cnf.Literal) int { return cmp.Compare(x.Index(), y.Index()) })
	inputs = slices.Compact(inputs)
	if len(inputs) == 1 {
		return inputs[0]
	}
	helper, isNew := b.gate('&', inputs...)
	if isNew {
		for _, input := range inputs {
			b.define(-helper, input)
		}
		b.define(append(negations(inputs), helper)...)
	}
	return helper
}

func (b *Builder) or(inputs ...cnf.Literal) cnf.Literal { return -b.and(negations(inputs)...) }

// orAnd returns x ∨ (y ∧ z).
func (b *Builder) orAnd(x, y, z cnf.Literal) cnf.Literal {
	helper, isNew := b.gate('|', x, y, z)
	if isNew {
		b.define(-helper, x, y)
		b.define(-helper, x, z)
		b.define(-x, helper)
		b.define(-y, -z, helper)
	}
	return helper
}

// parity returns a literal that is true if an odd number of a few inputs are.
func (b *Builder) parity(inputs ...cnf.Literal) cnf.Literal {
	helper, isNew := b.gate('^', inputs...)
	if isNew {
		b.definitions = append(b.definitions, oddClauses(append(slices.Clone(inputs), -helper))...)
	}
	return helper
}

// oddClauses has a clause against each way in which an even number of the literals are true.
func oddClauses(literals []cnf.Literal) (clauses [][]cnf.Literal) {
	for signs := range uint(1) << len(literals) {
		if bits.OnesCount(signs)%2 == 1 {
			continue
		}
		clause := slices.Clone(literals)
		for index := range clause {
			if signs>>index&1 == 1 {
				clause[index] = -clause[index]
			}
		}
		clauses = append(clauses, clause)
	}
	return clauses
}

// longestParity is the most literals of a parity constraint that is written out, in 8 clauses.
const longestParity = 4

// RequireOdd adds to the current rule that an odd number of the literals are true. Both its
// clauses and the definitions are whole parity constraints, so an affine formula stays one.
func (b *Builder) RequireOdd(literals []cnf.Literal) {
	// A variable that comes twice cancels, and each negation turns the parity.
	isOdd, isLeft := true, map[cnf.Variable]bool{}
	for _, l := range literals {
		isOdd, isLeft[l.Variable()] = isOdd != (l < 0), !isLeft[l.Variable()]
	}
	var left []cnf.Literal
	for _, l := range literals {
		if isLeft[l.Variable()] {
			left, isLeft[l.Variable()] = append(left, l.Variable().Literal(true)), false
		}
	}
	for len(left) > longestParity {
		const last = longestParity - 2
		left[last] = b.parity(left[:last+1]...)
		left = left[last:]
	}
	if !isOdd && left == nil {
		return
	}
	if !isOdd {
		left[0] = -left[0]
	}
	for _, clause := range oddClauses(left) {
		b.AddClause(clause)
	}
}
