package branching

import (
	"github.com/satcert/satcert/internal/enumerating/residual"
	"github.com/satcert/satcert/internal/enumerating/tree"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Test is a class's own way to decide what propagation leaves at a node.
type Test interface {
	// IsDead reports whether that has no model, as the verifier's rule for the class would.
	IsDead(*residual.State) bool
	// Model returns a model of it, with a literal for each variable in order.
	Model(*residual.State) ([]cnf.Literal, error)
}

// Testing walks a formula, satisfiable or not, in a class that is closed under
// assignment. A dead branch is one propagation and one test long.
func Testing(walk *tree.Walk, formula *cnf.Formula, test Test) error {
	allTrue := lists.Assignment(formula.Variables(), func(cnf.Variable) bool { return true })
	return walk.Run(&closed{newDescent(walk, formula, certificate.ByClosed, nil), test, allTrue})
}

// Propagating walks a satisfiable formula in which, with the first variables split
// on first, a branch has a model whenever unit propagation finds no conflict. A
// dead branch is then one propagation long. Under a projection, the preferred
// literals must satisfy whatever propagation leaves.
func Propagating(walk *tree.Walk, formula *cnf.Formula, first []cnf.Variable, preferred func(cnf.Variable) cnf.Literal) error {
	literals := lists.Assignment(formula.Variables(), func(variable cnf.Variable) bool { return preferred(variable) > 0 })
	return walk.Run(&closed{newDescent(walk, formula, certificate.ByClosed, first), satisfiedBy(literals), literals})
}

// satisfiedBy is the Test of a class in which these literals satisfy whatever is left.
type satisfiedBy []cnf.Literal

func (satisfiedBy) IsDead(*residual.State) bool { return false }

func (s satisfiedBy) Model(*residual.State) ([]cnf.Literal, error) { return s, nil }

// closed is the splitter inside a class.
type closed struct {
	*descent
	test Test
	// preferred has, for each variable in order, the literal of a split's first branch.
	preferred []cnf.Literal
}

func (c *closed) Advance() (split tree.Split, err error) {
	if conflict := c.Propagate(); conflict != 0 {
		c.Walk.Conflict(conflict)
		return tree.Split{}, nil
	}
	if c.test.IsDead(&c.State) {
		c.Walk.Dead()
		return tree.Split{}, nil
	}
	for variable := c.nextOpen(); variable != 0; variable = c.nextOpen() {
		if !c.deferIfIdle(variable) {
			return tree.Split{Literal: c.preferred[variable-1], Rule: c.rule}, nil
		}
	}
	model := c.preferred
	if c.Unsatisfied > 0 {
		model, err = c.test.Model(&c.State)
	}
	if err != nil {
		return tree.Split{}, err
	}
	return tree.Split{}, c.finish(model)
}
