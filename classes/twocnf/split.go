package twocnf

import (
	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/renamed"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split flips the variables that a model makes true. Every clause then has a
// negative literal, so a binary one is Horn and none is a positive unit.
func Split(walk *tree.Walk, problem *plugin.Problem, witness certificate.Witness) error {
	if member, isSatisfiable := witness.(certificate.TwoCNFModel); isSatisfiable {
		return renamed.Enumerate(walk, problem.Formula, func(v cnf.Variable) bool { return member.Model[v-1] > 0 }, nil)
	}
	// A tree takes lemmas and not paths, and the wider class refutes in lemmas.
	wider, err := problem.Decide(certificate.ClassQHorn)
	if err != nil {
		return err
	}
	return walk.Refute(problem.Formula, wider.(certificate.QHornRefutation).Refutation)
}
