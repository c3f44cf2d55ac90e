package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/satcert/satcert/certify"
	"github.com/satcert/satcert/proofs/certificate"
)

// competitionLines gives a count as the model counting competition asks. That has no
// line for a lower bound, so one goes in a comment, where nothing takes it for a count.
func competitionLines(total certify.Tallies, isProjected, isWeighted bool) string {
	status, task := "SATISFIABLE", "mc"
	if isWeighted {
		task = "w" + task
	}
	if isProjected {
		task = "p" + task
	}
	isExact := total.End == certificate.EndComplete
	if total.Models.Sign() == 0 && isExact {
		status = "UNSATISFIABLE"
	} else if total.Models.Sign() == 0 {
		status = "UNKNOWN"
	}
	switch {
	case !isExact && isWeighted:
		return fmt.Sprintf("c o no weight, but at least %v models\ns %s\nc s type %s\n", total.Models, status, task)
	case !isExact:
		return fmt.Sprintf("c o at least %v\ns %s\nc s type %s\n", total.Models, status, task)
	case isWeighted:
		estimate := "log10"
		if total.Weight.Sign() < 0 {
			estimate = "neglog10"
		}
		return fmt.Sprintf("s %s\nc s type %s\nc s %s-estimate %s\nc s exact arb frac %v\n",
			status, task, estimate, logarithm(new(big.Float).SetRat(new(big.Rat).Abs(total.Weight))), total.Weight)
	}
	return fmt.Sprintf("s %s\nc s type %s\nc s log10-estimate %s\nc s exact arb int %v\n",
		status, task, logarithm(new(big.Float).SetInt(total.Models)), total.Models)
}

// logarithm returns the logarithm to the base 10 of a number of any size.
func logarithm(number *big.Float) string {
	if number.Sign() == 0 {
		return "-inf"
	}
	mantissa := new(big.Float)
	exponent := number.MantExp(mantissa)
	fraction, _ := mantissa.Float64()
	return strconv.FormatFloat((math.Log2(fraction)+float64(exponent))*math.Log10(2), 'g', 12, 64)
}
