// Package renamed is the splitter that Horn formulas share with their renamings.
package renamed

import (
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/circuits"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Enumerate walks a satisfiable formula that is Horn once the variables that
// flipped accepts change sign. The trace propagates its positive units.
func Enumerate(walk *tree.Walk, formula *cnf.Formula, flipped func(cnf.Variable) bool, trace []certificate.Pair) error {
	if walk.Projected() {
		// A circuit may end at a variable that cannot be split on.
		return branching.Propagating(walk, formula, nil, func(v cnf.Variable) cnf.Literal { return v.Literal(flipped(v)) })
	}
	return circuits.Enumerate(walk, formula, func(v cnf.Variable) cnf.Literal { return v.Literal(!flipped(v)) }, trace)
}
