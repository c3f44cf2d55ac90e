package remarks

import (
	"math/big"
	"strconv"
	"strings"
)

// Number reads a decimal or a quotient of two, and returns nil for anything else.
func Number(text string) *big.Rat {
	above, below, isQuotient := strings.Cut(text, "/")
	if !isQuotient {
		return decimal(text)
	}
	numerator, denominator := decimal(above), decimal(below)
	if numerator == nil || denominator == nil || denominator.Sign() == 0 {
		return nil
	}
	return numerator.Quo(numerator, denominator)
}

// decimal takes no other base, and no exponent by which a short text could fill the memory.
func decimal(text string) *big.Rat {
	const longestExponent = 4
	_, exponent, _ := strings.Cut(strings.ToLower(text), "e")
	if strings.Trim(text, "+-.0123456789eE") != "" || len(strings.TrimLeft(exponent, "+-0")) > longestExponent {
		return nil
	}
	value, _ := new(big.Rat).SetString(text)
	return value
}

// Multiplier reads what Number does, or a power of two as in 2**3.
func Multiplier(text string) *big.Rat {
	exponent, isPower := strings.CutPrefix(text, "2**")
	shift, err := strconv.ParseUint(exponent, 10, 24)
	if !isPower || err != nil {
		return Number(text)
	}
	return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(shift)))
}
