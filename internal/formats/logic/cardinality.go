package logic

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

const (
	// largestBlock is the most literals that exclude each other in pairs.
	largestBlock = 16
	// widestCounter is the most helpers that a counter spends on one literal.
	widestCounter = 32
)

// requireAtMostOne cuts a long list into blocks. At most one literal of each block is
// true, and at most one block has a true literal.
func (b *Builder) requireAtMostOne(literals, context []cnf.Literal) {
	if len(literals) <= largestBlock {
		for index, first := range literals {
			for _, second := range literals[index+1:] {
				b.AddClause(context, -first, -second)
			}
		}
		return
	}
	var blocks []cnf.Literal
	for block := range slices.Chunk(literals, largestBlock) {
		b.requireAtMostOne(block, context)
		blocks = append(blocks, b.or(block...))
	}
	b.requireAtMostOne(blocks, context)
}

// atLeast is given a bound above 1 and below the number of literals.
func (b *Builder) atLeast(bound int, literals []cnf.Literal) cnf.Literal {
	if min(bound, len(literals)-bound+1) <= widestCounter {
		return b.countUpTo(bound, literals)
	}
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

// countUpTo is a sequential counter. It leaves out the counts from which the bound is out of reach.
func (b *Builder) countUpTo(bound int, literals []cnf.Literal) cnf.Literal {
	reached := make([]cnf.Literal, bound+1) // at least so many of the literals so far are true
	for index, l := range literals {
		seen := index + 1
		for count := min(seen, bound); count >= max(1, bound-len(literals)+seen); count-- {
			switch {
			case seen == 1:
				reached[count] = l
			case count == 1:
				reached[count] = b.or(reached[count], l)
			case count == seen:
				reached[count] = b.and(reached[count-1], l)
			default:
				reached[count] = b.orAnd(reached[count], reached[count-1], l)
			}
		}
	}
	return reached[bound]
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
