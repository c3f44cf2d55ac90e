package counting

import (
	"math"
	"math/big"
	"math/bits"
)

// A bound says how many models a stop at this node would prove at least: before,
// plus scale times the node's own product, in which a part to come counts 1. The
// numbers stop growing at the largest uint64, which no limit exceeds.
type bound struct{ before, scale, product uint64 }

func (b *bound) start(free int) {
	b.product = math.MaxUint64
	if free < 64 {
		b.product = 1 << free
	}
}

func (b *bound) multiply(models *big.Int) {
	if !models.IsUint64() {
		b.product = math.MaxUint64
		return
	}
	b.product = times(b.product, models.Uint64())
}

// below returns the bound for the first branch of one of the node's parts.
func (b bound) below() bound { return bound{before: b.before, scale: times(b.scale, b.product)} }

// pass moves from a first branch that is closed to the second.
func (b *bound) pass() { b.before, b.product = b.total(), 0 }

func (b bound) total() uint64 {
	if sum, carry := bits.Add64(b.before, times(b.scale, b.product), 0); carry == 0 {
		return sum
	}
	return math.MaxUint64
}

// reaches reports whether a limit is met. 0 is no limit.
func (b bound) reaches(limit uint64) bool { return limit != 0 && b.total() >= limit }

func times(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return math.MaxUint64
}
