package implication

import (
	"github.com/satcert/satcert/internal/structure/backdoor"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Valuation returns the components of the renaming graph, to be read as values:
// 1 for a preferred literal, ½ for a tied one and 0 for the rest. No link leads to
// a smaller value, so no two literals of a clause sum to more than 1.
//
// A Horn formula needs no search and is not renamed: none of its links leads from
// a positive literal to a negative one. Of then tells only those two sorts apart.
func Valuation(formula *cnf.Formula) Components {
	if backdoor.Misfit(formula, certificate.Shape{Positive: true, AtMost: 1}) != 0 {
		return Renaming(formula).Components()
	}
	numbers := make([]int32, 2*formula.Variables()+1)
	for l := cnf.Literal(1); int(l) <= formula.Variables(); l++ {
		numbers[(-l).Index()], numbers[l.Index()] = 1, 2
	}
	return Components{numbers}
}
