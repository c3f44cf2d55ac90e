package family

import (
	"math/bits"
	"math/rand/v2"

	"github.com/satcert/satcert/proofs/cnf"
)

// A source draws from PCG-DXSM, which is a fixed algorithm. It does not go
// through rand.Rand, so that no change there can change a formula.
type source struct{ generator *rand.PCG }

// Draws for different purposes come from different streams of one seed.
const (
	clauseStream uint64 = iota + 1
	renamingStream
)

func newSource(seed, stream uint64) source {
	const goldenRatio = 0x9e3779b97f4a7c15 // spreads a small number over all the bits
	return source{rand.NewPCG(seed*goldenRatio, (seed+stream)*goldenRatio)}
}

// below draws uniformly from 0 to bound-1, by Lemire's method.
func (s source) below(bound int) int {
	width := uint64(bound)
	for {
		high, low := bits.Mul64(s.generator.Uint64(), width)
		if low >= width || low >= -width%width {
			return int(high)
		}
	}
}

func (s source) sign() cnf.Literal { return cnf.Literal(2*s.below(2) - 1) }

// permutation returns the numbers from 1 to count in random order.
func (s source) permutation(count int) []int32 {
	numbers := make([]int32, count)
	for index := range numbers {
		other := s.below(index + 1)
		numbers[index] = numbers[other]
		numbers[other] = int32(index + 1)
	}
	return numbers
}

func (s source) shuffle(clause []cnf.Literal) {
	for index := 1; index < len(clause); index++ {
		other := s.below(index + 1)
		clause[index], clause[other] = clause[other], clause[index]
	}
}

// A sampler draws distinct variables.
type sampler struct {
	source
	taken []bool
}

func newSampler(seed uint64, variables int) sampler {
	return sampler{newSource(seed, clauseStream), make([]bool, variables+1)}
}

// fill keeps the first positive literals of the clause and draws the rest.
func (s sampler) fill(clause []cnf.Literal, kept int) {
	for index := range clause {
		for draw := index >= kept; draw; draw = s.taken[clause[index]] {
			clause[index] = cnf.Literal(1 + s.below(len(s.taken)-1))
		}
		s.taken[clause[index]] = true
	}
	for _, l := range clause {
		s.taken[l] = false
	}
}

func (s sampler) drawSigns(clause []cnf.Literal) {
	for index := range clause {
		clause[index] *= s.sign()
	}
}
