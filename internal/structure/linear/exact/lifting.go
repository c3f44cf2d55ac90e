package exact

import (
	"errors"
	"math/big"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/linear/sparse"
)

// ErrUnluckyPrime says that a matrix has a lower rank modulo the prime than over
// the rationals. Only finitely many primes are unlucky for one matrix.
var ErrUnluckyPrime = errors.New("the prime divides every largest minor")

// A System reads a matrix as equations, one for each row or one for each column.
// The unknowns outside its basis are free.
type System struct {
	Equations, Unknowns *sparse.Lines
	basis               *Basis
	// Pivot i solves equation equations[i] for unknown unknowns[i].
	equations, unknowns []int32
	solveModulo         func([]uint64)
}

// RowSystem returns the equations Ax = 0 for weights.
func (b *Basis) RowSystem() *System {
	s := &System{Equations: b.Matrix.Rows, Unknowns: b.Matrix.Columns, basis: b, solveModulo: b.solveRows}
	s.equations, s.unknowns = b.pivotLines()
	return s
}

// ColumnSystem returns the equations yᵀA = 0 for multipliers.
func (b *Basis) ColumnSystem() *System {
	s := &System{Equations: b.Matrix.Columns, Unknowns: b.Matrix.Rows, basis: b, solveModulo: b.solveColumns}
	s.unknowns, s.equations = b.pivotLines()
	return s
}

func (b *Basis) pivotLines() (rows, columns []int32) {
	for _, pivot := range b.Pivots {
		rows, columns = append(rows, pivot.Row), append(columns, pivot.Column)
	}
	return rows, columns
}

// Complete returns the solution that has the guess's free unknowns, multiplied by
// the positive denominator that makes it whole.
func (s *System) Complete(guess Vector, b *budget.Budget) (solution Vector, denominator *big.Int, err error) {
	if err := b.Spend(2 * ProductCost(s.basis.Matrix, guess)); err != nil {
		return nil, nil, err
	}
	solution, denominator, err = s.Cancel(Product(s.Equations, guess), b)
	if err != nil {
		return nil, nil, err
	}
	var scaled big.Int
	for index := range solution {
		solution[index].Add(&solution[index], scaled.Mul(&guess[index], denominator))
	}
	return solution, denominator, nil
}

// Cancel returns z, with no free unknown set, and a positive denominator d such
// that each equation's sum over z is -d times its excess. The excess must be one
// that some rational z cancels.
//
// This is Dixon's method: find z digit by digit in base p, and read off fractions
// from time to time until they fit.
func (s *System) Cancel(excess Vector, b *budget.Budget) (z Vector, denominator *big.Int, err error) {
	lift := newLifting(s, excess)
	for digits := 1; ; digits += digits/2 + 1 {
		for range digits - lift.digits {
			words := int64(lift.digits/2) + lift.residual.Words()
			if err := b.Spend(5*s.basis.factorSize + 2*s.basis.Matrix.PassCost() + int64(len(s.unknowns))*(80+2*words)); err != nil {
				return nil, nil, err
			}
			lift.addDigit()
		}
		numerators, denominator, err := reconstruct(lift.expansion, lift.modulus, b)
		if err != nil {
			return nil, nil, err
		}
		if numerators == nil {
			continue
		}
		z = make(Vector, s.Unknowns.Len())
		for number, unknown := range s.unknowns {
			z[unknown].Set(&numerators[number])
		}
		if err := b.Spend(2 * ProductCost(s.basis.Matrix, z)); err != nil {
			return nil, nil, err
		}
		if solved, err := s.cancels(z, denominator, excess); solved {
			return z, denominator, err
		}
	}
}

// cancels reports whether z solves the equations of the basis. The others then
// follow, unless the prime has hidden that one of them is independent.
func (s *System) cancels(z Vector, denominator *big.Int, excess Vector) (bool, error) {
	sums := Product(s.Equations, z)
	var scaled big.Int
	for index := range sums {
		sums[index].Add(&sums[index], scaled.Mul(&excess[index], denominator))
	}
	for _, equation := range s.equations {
		if sums[equation].Sign() != 0 {
			return false, nil
		}
	}
	if sums.Bits() != 0 {
		return true, ErrUnluckyPrime
	}
	return true, nil
}

// A lifting holds the solution modulo a power of the prime, by pivot number.
type lifting struct {
	*System
	digits              int
	prime, modulus      *big.Int
	expansion, residual Vector
	digit               []uint64
	byUnknown           []int64
}

func newLifting(s *System, excess Vector) *lifting {
	size := len(s.unknowns)
	l := &lifting{
		System: s, prime: new(big.Int).SetUint64(s.basis.prime), modulus: big.NewInt(1),
		expansion: make(Vector, size), residual: make(Vector, size),
		digit: make([]uint64, size), byUnknown: make([]int64, s.Unknowns.Len()),
	}
	for number, equation := range s.equations {
		l.residual[number].Neg(&excess[equation])
	}
	return l
}

func (l *lifting) addDigit() {
	var small, large big.Int
	for number := range l.digit {
		// The quotient stays behind, and the remainder rejoins it below.
		l.residual[number].DivMod(&l.residual[number], l.prime, &small)
		l.digit[number] = small.Uint64()
	}
	l.solveModulo(l.digit)
	for number, unknown := range l.unknowns {
		l.byUnknown[unknown] = int64(l.digit[number])
		l.expansion[number].Add(&l.expansion[number], large.Mul(l.modulus, small.SetUint64(l.digit[number])))
	}
	prime := int64(l.basis.prime)
	for number, equation := range l.equations {
		var sum int64
		for _, entry := range l.Equations.At(int(equation)) {
			sum += int64(entry.Sign) * l.byUnknown[entry.Index]
		}
		// The sum leaves the same remainder as the residual did, so the two cancel.
		carry := (sum - (sum%prime+prime)%prime) / prime
		l.residual[number].Sub(&l.residual[number], small.SetInt64(carry))
	}
	l.modulus.Mul(l.modulus, l.prime)
	l.digits++
}

// reconstruct returns fractions over one denominator that equal the residues,
// with all numbers below the root of half the modulus, or nil if it finds none.
func reconstruct(residues Vector, modulus *big.Int, b *budget.Budget) (Vector, *big.Int, error) {
	bits, words := (modulus.BitLen()-2)/2, int64(modulus.BitLen()/64+1)
	numerators, denominator := make(Vector, len(residues)), big.NewInt(1)
	half := new(big.Int).Rsh(modulus, 1)
	for index := range residues {
		if err := b.Spend(100 + 2*words*words); err != nil {
			return nil, nil, err
		}
		numerator := &numerators[index]
		numerator.Mul(&residues[index], denominator).Mod(numerator, modulus)
		if numerator.Cmp(half) > 0 {
			numerator.Sub(numerator, modulus)
		}
		if numerator.BitLen() <= bits {
			continue
		}
		if err := b.Spend(words * (2000 + 50*words + 4*int64(index))); err != nil {
			return nil, nil, err
		}
		factor := shrink(numerator, modulus, bits)
		if denominator.Mul(denominator, factor).BitLen() > bits {
			return nil, nil, nil
		}
		numerators[:index].Scale(factor)
	}
	return numerators, denominator, nil
}

// shrink multiplies a residue by the positive factor that it returns, which
// Euclid's algorithm finds so that the product has at most this many bits.
func shrink(residue, modulus *big.Int, bits int) *big.Int {
	previous, current := new(big.Int).Set(modulus), new(big.Int).Mod(residue, modulus)
	previousFactor, factor := big.NewInt(0), big.NewInt(1)
	var quotient, product big.Int
	for current.BitLen() > bits {
		quotient.QuoRem(previous, current, previous)
		previousFactor.Sub(previousFactor, product.Mul(&quotient, factor))
		previous, current, previousFactor, factor = current, previous, factor, previousFactor
	}
	residue.Mul(current, big.NewInt(int64(factor.Sign())))
	return factor.Abs(factor)
}
