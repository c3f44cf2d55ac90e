// Package exact solves linear systems and inequalities over the integers.
package exact

import (
	"math/big"

	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// A Vector is a list of integers of any size.
type Vector []big.Int

var one = big.NewInt(1)

// Ones returns a vector whose entries are all 1.
func Ones(length int) Vector {
	v := make(Vector, length)
	for index := range v {
		v[index].Set(one)
	}
	return v
}

// Product returns the signed sum of the vector along each line.
func Product(lines *sparse.Lines, v Vector) Vector {
	sums := make(Vector, lines.Len())
	for line := range sums {
		sum := &sums[line]
		for _, entry := range lines.At(line) {
			if entry.Sign > 0 {
				sum.Add(sum, &v[entry.Index])
			} else {
				sum.Sub(sum, &v[entry.Index])
			}
		}
	}
	return sums
}

// ProductCost returns the budget steps of a product of the matrix and the vector.
func ProductCost(m *sparse.Matrix, v Vector) int64 {
	return m.PassCost() * (15 + v.Words())
}

// LeastSign returns the sign of the smallest entry, and 1 if there is none.
func (v Vector) LeastSign() int {
	least := 1
	for index := range v {
		least = min(least, v[index].Sign())
	}
	return least
}

// Bits returns the length of the longest entry, which is 0 if all are 0.
func (v Vector) Bits() int {
	bits := 0
	for index := range v {
		bits = max(bits, v[index].BitLen())
	}
	return bits
}

// Words returns the length of the longest entry in words of 64 bits, on any machine.
func (v Vector) Words() int64 { return int64(v.Bits()/64 + 1) }

// Scale multiplies every entry by the factor.
func (v Vector) Scale(factor *big.Int) {
	for index := range v {
		v[index].Mul(&v[index], factor)
	}
}

// Shorten divides the entries by their greatest common divisor.
func (v Vector) Shorten() {
	var divisor big.Int
	for index := range v {
		if divisor.GCD(nil, nil, &divisor, &v[index]).Cmp(one) == 0 {
			return
		}
	}
	if divisor.Sign() == 0 {
		return
	}
	for index := range v {
		v[index].Quo(&v[index], &divisor)
	}
}
