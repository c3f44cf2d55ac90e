package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// IsModel confirms that the literals give the variables 1..n their values, in
// order, and satisfy every clause.
//
//satcert:proves satisfiable
func (v *View) IsModel(model []cnf.Literal) error {
	if len(model) != v.Formula.Variables() {
		return fmt.Errorf("the model has %d literals, and the formula %d variables", len(model), v.Formula.Variables())
	}
	for index, l := range model {
		if int(l.Variable()) != index+1 {
			return fmt.Errorf("the model has %d in the place of variable %d", l, index+1)
		}
	}
	return base.EveryClauseHas(v.View, func(l cnf.Literal) bool { return model[l.Variable()-1] == l })
}

// AreTwoModels confirms two models that differ.
//
//satcert:proves satisfiable
func (v *View) AreTwoModels(first, second []cnf.Literal) error {
	if slices.Equal(first, second) {
		return fmt.Errorf("the two models are the same")
	}
	if err := v.IsModel(first); err != nil {
		return err
	}
	return v.IsModel(second)
}

// EndsInModel confirms that the shape counts every propagated literal, and that
// making the others that it counts false gives a model. No model has fewer true.
//
//satcert:proves satisfiable
func (v *View) EndsInModel(shape certificate.Shape) error {
	for variable := cnf.Variable(1); int(variable) <= v.Formula.Variables(); variable++ {
		l := variable.Literal(!shape.Positive)
		if v.Values.IsTrue(l) {
			return fmt.Errorf("the trace holds %d, which has the wrong sign", l)
		}
	}
	return v.endsInModel(shape.Counts)
}

// EndsInModelAfter confirms a model made of the propagated literals, with each
// other variable true if it is flipped and false if it is not.
//
//satcert:proves satisfiable
func (v *View) EndsInModelAfter(flip []cnf.Variable) error {
	isPositive, err := v.renaming(flip)
	if err != nil {
		return err
	}
	return v.endsInModel(isPositive)
}

func (v *View) endsInModel(falseByDefault func(cnf.Literal) bool) error {
	return base.EveryClauseHas(v.View, func(l cnf.Literal) bool {
		if v.Values.IsFalse(l) {
			return false
		}
		return v.Values.IsTrue(l) || !falseByDefault(l)
	})
}

// ApplyAutarky removes the clauses that the literals satisfy, and confirms that
// they touch no other. What is left is satisfiable exactly if the formula is.
func (v *View) ApplyAutarky(autarky []cnf.Literal) error {
	values := base.NewAssignment(v.Formula)
	if err := values.Assign(autarky...); err != nil {
		return err
	}
	for id, clause := range v.Clauses() {
		if slices.ContainsFunc(clause, values.IsTrue) {
			v.Remove(id)
		} else if slices.ContainsFunc(clause, values.IsFalse) {
			return fmt.Errorf("the autarky touches clause %d and does not satisfy it", id)
		}
	}
	return nil
}
