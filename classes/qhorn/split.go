package qhorn

import (
	"slices"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split takes the variables valued ½ first. Assigning one can make literals valued
// 0 true but none false, so it brings no new binary clause into play, and
// propagation tests it as in 2-CNF. What is left after them is renamable Horn.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	if refuted, isRefuted := witness.(certificate.QHornRefutation); isRefuted {
		return walk.Refute(problem.Formula, refuted.Refutation)
	}
	member, whole := witness.(certificate.QHornModel), make([]bool, problem.Formula.Variables()+1)
	for _, l := range member.Ones {
		whole[l.Variable()] = true
	}
	halves := slices.DeleteFunc(lists.Variables(problem.Formula.Variables()), func(v cnf.Variable) bool { return whole[v] })
	return branching.Propagating(walk, problem.Formula, halves, func(v cnf.Variable) cnf.Literal { return member.Model[v-1] })
}
