package logic

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// largestBlock is the most literals that exclude each other in pairs.
	largestBlock = 16
	// largestPlainChoice is the most members of an alternative that stand in one clause.
	largestPlainChoice = largestBlock * largestBlock
	// largestWrittenOut is the most literals for which any other bound is written out, in up to 70 clauses.
	largestWrittenOut = 8
)

// requireAtMost is given a bound from 1 that the literals can exceed.
func (b *Builder) requireAtMost(bound int, literals, context []cnf.Literal) {
	switch {
	case bound == 1:
		b.requireAtMostOne(literals, context)
	case len(literals) <= largestWrittenOut:
		b.forbidEach(bound+1, literals, context)
	default:
		b.AddClause(context, -b.atLeast(bound+1, literals))
	}
}

// requireAtMostOne returns a few literals, of which some is true exactly if some of these is.
func (b *Builder) requireAtMostOne(literals, context []cnf.Literal) (top []cnf.Literal) {
	if len(literals) <= largestBlock {
		b.forbidEach(2, literals, context)
		return literals
	}
	// At most one literal of each block is true, and at most one block has a true literal.
	var blocks []cnf.Literal
	for block := range slices.Chunk(literals, largestBlock) {
		b.forbidEach(2, block, context)
		blocks = append(blocks, b.or(block...))
	}
	return b.requireAtMostOne(blocks, context)
}

// requireChoice asks for one of the top blocks. A clause of all the members would hold the
// blocks together, and a count would then take time in the square of their number.
func (b *Builder) requireChoice(parent cnf.Variable, members []*Expression) {
	literals := b.operands(term{Apply(Or, members...), true})
	b.AddClause([]cnf.Literal{parent.Literal(false)}, b.requireAtMostOne(literals, nil)...)
}

// forbidEach adds a clause against each choice of so many literals.
func (b *Builder) forbidEach(count int, literals, context []cnf.Literal) {
	if count == 0 {
		b.AddClause(context)
		return
	}
	for index, l := range literals {
		b.forbidEach(count-1, literals[index+1:], append(slices.Clip(context), -l))
	}
}

// atLeast compares the number of true literals with a bound from 1 to their number.
func (b *Builder) atLeast(bound int, literals []cnf.Literal) cnf.Literal {
	sum := b.sum(literals)
	// From the lowest 1 of the bound, result says that the digits so far are at least the bound's.
	lowest := bits.TrailingZeros(uint(bound))
	result := sum[lowest]
	for place := lowest + 1; place < len(sum); place++ {
		if bound>>place&1 == 1 {
			result = b.and(sum[place], result)
		} else {
			result = b.or(sum[place], result)
		}
	}
	return result
}

// sum returns the binary digits of the number of true literals, the lowest first. It adds
// the sums of two halves with the last literal as the first carry, in about one adder a literal.
func (b *Builder) sum(literals []cnf.Literal) (digits []cnf.Literal) {
	if len(literals) <= 1 {
		return literals
	}
	last := len(literals) - 1
	shorter := b.sum(literals[:last/2])
	longer := b.sum(literals[last/2 : last])
	carry := literals[last]
	for place, digit := range longer {
		if place < len(shorter) {
			half := b.parity(shorter[place], digit)
			digits = append(digits, b.parity(half, carry))
			carry = b.orAnd(b.and(shorter[place], digit), half, carry)
		} else {
			digits = append(digits, b.parity(digit, carry))
			carry = b.and(digit, carry)
		}
	}
	return append(digits, carry)[:bits.Len(uint(len(literals)))]
}
