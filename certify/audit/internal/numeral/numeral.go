// Package numeral compares a number as a tool printed it with the exact value, no
// further than its digits and its arithmetic go.
package numeral

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/satcert/satcert/internal/running/lazy"
)

// An Arithmetic is how a tool worked a number out.
type Arithmetic int

// The kinds of arithmetic. Wider floats count as Double, since tools that print more
// digits still read their weights as doubles.
const (
	Exact Arithmetic = iota
	Double
	Single
)

// slack returns two relative errors. Rounding explains the first. The second is the
// most that it could pile up to, and past it a number is wrong.
func (a Arithmetic) slack() (usual, most *big.Rat) {
	if a == Single {
		return big.NewRat(1, 1e5), big.NewRat(1, 1e3)
	}
	return big.NewRat(1, 1e12), big.NewRat(1, 1e6)
}

// An Agreement is how a numeral stands to a value.
type Agreement int

// The agreements, from the best to the worst.
const (
	Equal Agreement = iota
	// Rounded is for a numeral that is right as far as it goes.
	Rounded
	// Doubtful is for one that coarse rounding might explain.
	Doubtful
	Different
)

// A Numeral is a number with the precision that it was printed in.
type Numeral struct {
	Arithmetic Arithmetic

	value  *big.Rat // nil for the logarithm of zero
	unit   *big.Rat // of the last digit; zero for a fraction
	digits int      // significant ones
	// sign is 0, or else value is the logarithm to base 10 of a number with this sign.
	sign int
}

var (
	decimal  = lazy.Regexp(`^[-+]?(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?$`)
	fraction = lazy.Regexp(`^([-+]?\d+)/(\d+)$`)
)

// Whole returns the numeral for an exact integer.
func Whole(number *big.Int) Numeral {
	return Numeral{value: new(big.Rat).SetInt(number), unit: big.NewRat(1, 1)}
}

// Parse reads an integer or a fraction, which are Exact, or a decimal, which is Double.
func Parse(text string) (_ Numeral, isNumber bool) {
	// A short text with a larger exponent could fill the memory.
	const largestExponent = 1_000_000
	if parts := fraction().FindStringSubmatch(text); parts != nil {
		above, _ := new(big.Int).SetString(parts[1], 10)
		below, _ := new(big.Int).SetString(parts[2], 10)
		if below.Sign() == 0 {
			return Numeral{}, false
		}
		return Numeral{value: new(big.Rat).SetFrac(above, below), unit: new(big.Rat)}, true
	}
	parts := decimal().FindStringSubmatch(text)
	if parts == nil || parts[1]+parts[2] == "" {
		return Numeral{}, false
	}
	exponent, _ := strconv.Atoi(parts[3]) // 0 if there is none, and extreme if it is out of range
	if exponent > largestExponent || exponent < -largestExponent {
		return Numeral{}, false
	}
	digits := parts[1] + parts[2]
	mantissa, _ := new(big.Int).SetString(digits, 10)
	if text[0] == '-' {
		mantissa.Neg(mantissa)
	}
	n := Numeral{unit: powerOfTen(exponent - len(parts[2])), digits: len(strings.TrimLeft(digits, "0"))}
	n.value = new(big.Rat).Mul(new(big.Rat).SetInt(mantissa), n.unit)
	if strings.ContainsAny(text, ".eE") {
		n.Arithmetic = Double
	}
	return n, true
}

// ParseLogarithm reads the logarithm to base 10 of a number's magnitude.
func ParseLogarithm(text string, isNegative bool) (n Numeral, isNumber bool) {
	if isNumber = strings.EqualFold(text, "-inf") || strings.EqualFold(text, "-infinity"); !isNumber {
		n, isNumber = Parse(text)
	}
	n.Arithmetic, n.sign = Double, 1
	if isNegative {
		n.sign = -1
	}
	return n, isNumber
}

func powerOfTen(exponent int) *big.Rat {
	power := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(exponent, -exponent))), nil))
	if exponent < 0 {
		power.Inv(power)
	}
	return power
}

// Value returns the number as it is written, or nil for a logarithm.
func (n Numeral) Value() *big.Rat {
	if n.sign != 0 {
		return nil
	}
	return n.value
}

// Compare says how the numeral stands to the exact value.
func (n Numeral) Compare(exact *big.Rat) Agreement {
	// A tool that drops final zeros prints 0.9 for 0.900000, so few digits prove little.
	const fewestDigits = 3
	switch {
	case n.sign != 0:
		return n.compareLogarithm(exact)
	case n.value.Cmp(exact) == 0:
		return Equal
	case n.Arithmetic == Exact:
		return Different
	}
	return n.compareRounded(exact, new(big.Rat).Abs(exact), n.digits >= fewestDigits)
}

func (n Numeral) compareLogarithm(exact *big.Rat) Agreement {
	switch {
	case n.value == nil && exact.Sign() == 0:
		return Equal
	case n.value == nil || exact.Sign() != n.sign:
		return Different
	}
	logarithm := log10(exact)
	scale := new(big.Rat).SetFloat64(max(1, math.Abs(logarithm)))
	return n.compareRounded(new(big.Rat).SetFloat64(logarithm), scale, n.unit.Cmp(big.NewRat(1, 1)) < 0)
}

// compareRounded measures relative errors against the scale.
func (n Numeral) compareRounded(exact, scale *big.Rat, trustsDigits bool) Agreement {
	usual, most := n.Arithmetic.slack()
	distance := new(big.Rat).Sub(exact, n.value)
	isFurtherFromZero := distance.Sign() == exact.Sign() && n.value.Sign()*exact.Sign() >= 0
	distance.Abs(distance)
	isRounded := new(big.Rat).Add(distance, distance).Cmp(n.unit) <= 0
	isCutOff := isFurtherFromZero && distance.Cmp(n.unit) < 0
	switch fitsDigits := isRounded || isCutOff; {
	case fitsDigits && trustsDigits, distance.Cmp(usual.Mul(usual, scale)) <= 0:
		return Rounded
	case fitsDigits, distance.Cmp(most.Mul(most, scale)) <= 0:
		return Doubtful
	}
	return Different
}

// IsBelow reports whether the numeral differs from every value from the bound up.
func (n Numeral) IsBelow(bound *big.Rat) bool {
	if n.Compare(bound) != Different {
		return false
	} else if n.sign == 0 {
		return n.value.Cmp(bound) < 0
	}
	sign, logarithm := n.magnitude()
	return bound.Sign() > 0 && (sign <= 0 || logarithm < log10(bound))
}

// IsWithin reports whether neither of the numeral and the value is more than that
// many times the other.
func (n Numeral) IsWithin(factor, exact *big.Rat) bool {
	const roundingOfLogarithms = 1e-12
	sign, logarithm := n.magnitude()
	if sign == 0 || sign != exact.Sign() {
		return sign == exact.Sign()
	}
	return math.Abs(logarithm-log10(exact)) <= log10(factor)+roundingOfLogarithms
}

func (n Numeral) magnitude() (sign int, logarithm float64) {
	switch {
	case n.value == nil || n.sign == 0 && n.value.Sign() == 0:
		return 0, 0
	case n.sign == 0:
		return n.value.Sign(), log10(n.value)
	}
	logarithm, _ = n.value.Float64()
	return n.sign, logarithm
}

// log10 takes any number but zero, however far outside the range of a float64.
func log10(number *big.Rat) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetPrec(64).SetRat(number).MantExp(mantissa)
	small, _ := mantissa.Float64()
	return math.Log10(math.Abs(small)) + float64(exponent)*(math.Ln2/math.Ln10)
}
