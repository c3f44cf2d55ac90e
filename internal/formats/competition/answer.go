package competition

import (
	"fmt"
	"math/big"
)

// An Answer is what a count has proved.
type Answer struct {
	Task
	// Models is only a lower bound unless IsExact is set.
	Models  *big.Int
	IsExact bool
	Weight  *big.Rat // of an exact, weighted count
}

// Lines returns the answer's lines. The format has none for a lower bound, so that goes in
// a comment, where nothing takes it for a count.
func (a Answer) Lines() string {
	status := "SATISFIABLE"
	if a.Models.Sign() == 0 && a.IsExact {
		status = "UNSATISFIABLE"
	} else if a.Models.Sign() == 0 {
		status = "UNKNOWN"
	}
	head := fmt.Sprintf("s %s\nc s type %s\n", status, a.Task)
	switch {
	case !a.IsExact && a.IsWeighted:
		return fmt.Sprintf("c o no weight, but at least %v models\n%s", a.Models, head)
	case !a.IsExact:
		return fmt.Sprintf("c o at least %v\n%s", a.Models, head)
	case a.IsWeighted:
		return fmt.Sprintf("%sc s %s\nc s exact arb frac %v\n", head, estimate(a.Weight), a.Weight)
	}
	return fmt.Sprintf("%sc s %s\nc s exact arb int %v\n", head, estimate(new(big.Rat).SetInt(a.Models)), a.Models)
}

// estimate gives the logarithm to 15 digits, all of them right. A float64 would lose some,
// and near 1 all.
func estimate(number *big.Rat) string {
	if number.Sign() == 0 {
		return "log10-estimate -inf"
	}
	logarithm := naturalLogarithm(new(big.Rat).Abs(number))
	digits := logarithm.Quo(logarithm, naturalLogarithm(big.NewRat(10, 1))).Text('g', 15)
	if number.Sign() < 0 {
		return "neglog10-estimate " + digits
	}
	return "log10-estimate " + digits
}

const precision = 128 // bits

func newFloat() *big.Float { return new(big.Float).SetPrec(precision) }

// naturalLogarithm takes out a power of 2, unless the number is near 1: the two logarithms
// would then cancel.
func naturalLogarithm(number *big.Rat) *big.Float {
	mantissa := newFloat()
	exponent := newFloat().SetRat(number).MantExp(mantissa)
	if exponent == 0 || exponent == 1 {
		return logarithmNearOne(number)
	}
	rest, _ := mantissa.Rat(nil)
	sum := newFloat().Mul(newFloat().SetInt64(int64(exponent)), logarithmNearOne(big.NewRat(2, 1)))
	return sum.Add(sum, logarithmNearOne(rest))
}

// logarithmNearOne sums ln x = 2(z + z³/3 + z⁵/5 + …) with z = (x−1)/(x+1). From 1/2 to 2,
// each term is at most a ninth of the one before.
func logarithmNearOne(x *big.Rat) *big.Float {
	z := newFloat().SetInt(new(big.Int).Sub(x.Num(), x.Denom()))
	z.Quo(z, newFloat().SetInt(new(big.Int).Add(x.Num(), x.Denom())))
	sum, power, square := newFloat(), newFloat().Add(z, z), newFloat().Mul(z, z)
	for odd := int64(1); odd < precision; odd += 2 {
		sum.Add(sum, newFloat().Quo(power, newFloat().SetInt64(odd)))
		power.Mul(power, square)
	}
	return sum
}
