package cores

import (
	"math/bits"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// An assignment has a bit for each true variable. Those past its end are false.
type assignment []uint64

func assignmentOf(model []cnf.Literal) (a assignment) {
	for _, l := range model {
		if l > 0 {
			a.flip(l.Variable())
		}
	}
	return a
}

func (a assignment) word(index int) uint64 {
	if index < len(a) {
		return a[index]
	}
	return 0
}

func (a *assignment) flip(v cnf.Variable) {
	for len(*a) <= int(v/64) {
		*a = append(*a, 0)
	}
	(*a)[v/64] ^= 1 << (v % 64)
}

func (a assignment) isTrue(l cnf.Literal) bool {
	v := uint(l.Variable())
	return (a.word(int(v/64))>>(v%64)&1 == 1) == (l > 0)
}

func (a assignment) satisfies(clause []cnf.Literal) bool {
	return slices.ContainsFunc(clause, a.isTrue)
}

// flipsTo returns the variables in which the two differ.
func (a assignment) flipsTo(other assignment) (flips []cnf.Variable) {
	for index := range max(len(a), len(other)) {
		for differing := a.word(index) ^ other.word(index); differing != 0; differing &= differing - 1 {
			flips = append(flips, cnf.Variable(64*index+bits.TrailingZeros64(differing)))
		}
	}
	return flips
}
