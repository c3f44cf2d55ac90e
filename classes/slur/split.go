package slur

import (
	"errors"

	"github.com/satcert/satcert/internal/classifying/plugin"
	"github.com/satcert/satcert/internal/enumerating/branching"
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Split takes any variable, as propagation ends every branch that has no model.
func Split(walk *tree.Walk, problem *plugin.Problem, _ certificate.Witness) error {
	return branching.Testing(walk, problem.Formula, lookAhead{})
}

type lookAhead struct{}

func (lookAhead) IsDead(*residual.State) bool { return false }

// Model gives each variable a value whose propagation meets no conflict.
func (lookAhead) Model(state *residual.State) ([]cnf.Literal, error) {
	t, _ := newTrail(state.Rest())
	model := make([]cnf.Literal, state.Formula.Variables())
	for index := range model {
		l := cnf.Literal(index + 1)
		if t.isOpen(l) && !t.extend(l) {
			return nil, errors.New("a SLUR formula has a dead end, which is a bug in satcert")
		}
		model[index] = l.Variable().Literal(t.holds(l))
	}
	return model, nil
}
