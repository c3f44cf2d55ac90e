package words

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// Percent words a share from 0 to 1. It says 0% and 100% only where they are exact.
func Percent(part, whole *big.Int) string {
	if part.Sign() == 0 {
		return "0%"
	}
	if part.Cmp(whole) == 0 {
		return "100%"
	}
	// In hundredths of a percent, to the nearest.
	share := new(big.Int).Mul(part, big.NewInt(20000))
	share.Quo(share, whole)
	switch hundredths := (share.Int64() + 1) / 2; hundredths {
	case 0:
		return "<0.01%"
	case 10000:
		return ">99.99%"
	default:
		return big.NewRat(hundredths, 100).FloatString(2) + "%"
	}
}

// Rounded writes a whole number in full if it has at most 15 digits, and otherwise as in "about 1.03e201".
func Rounded(number *big.Int) string {
	digits := number.String()
	if len(digits) <= 15 {
		return digits
	}
	first, _ := strconv.Atoi(digits[:4]) // they are digits
	rounded := strconv.Itoa((first + 5) / 10)
	return fmt.Sprintf("about %s.%se%d", rounded[:1], rounded[1:3], len(digits)+len(rounded)-4)
}

// Approximately writes a number to six digits, as in "0.375" or "about 3.33333e-21".
func Approximately(number *big.Rat) string {
	text := new(big.Float).SetPrec(64).SetRat(number).Text('g', 6)
	if rounded, isNumber := new(big.Rat).SetString(text); isNumber && rounded.Cmp(number) == 0 {
		return strings.Replace(text, "e+", "e", 1)
	}
	return "about " + strings.Replace(text, "e+", "e", 1)
}
