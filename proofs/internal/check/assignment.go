package check

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// An assignment says for each literal, by its index, whether it is true.
type assignment []bool

func newAssignment(formula *cnf.Formula) assignment {
	return make(assignment, 2*formula.Variables()+1)
}

func (a assignment) isTrue(l cnf.Literal) bool  { return a[l.Index()] }
func (a assignment) isFalse(l cnf.Literal) bool { return a[(-l).Index()] }
func (a assignment) set(l cnf.Literal)          { a[l.Index()] = true }
func (a assignment) unset(l cnf.Literal)        { a[l.Index()] = false }

// open checks that a number from a certificate is a literal and is unassigned.
func (a assignment) open(l cnf.Literal) error {
	// As unsigned numbers, for an index may overflow an int of 32 bits.
	if l == 0 || uint(l.Index()) >= uint(len(a)) {
		return fmt.Errorf("%d is not a literal of the formula", l)
	}
	if a.isTrue(l) || a.isFalse(l) {
		return fmt.Errorf("variable %d is already assigned", l.Variable())
	}
	return nil
}

// assign makes each of the literals true. No variable may come twice.
func (a assignment) assign(literals ...cnf.Literal) error {
	for _, l := range literals {
		if err := a.open(l); err != nil {
			return err
		}
		a.set(l)
	}
	return nil
}

// falsifies checks that every literal of the clause but the spared one is false.
func (a assignment) falsifies(id cnf.ClauseID, clause []cnf.Literal, spared cnf.Literal) error {
	for _, l := range clause {
		if l != spared && !a.isFalse(l) {
			return fmt.Errorf("literal %d of clause %d is not false", l, id)
		}
	}
	return nil
}

// everyClauseHas checks that each clause left has a literal that isTrue accepts.
func (v *View) everyClauseHas(isTrue func(cnf.Literal) bool) error {
	for id, clause := range v.clauses() {
		if !slices.ContainsFunc(clause, isTrue) {
			return fmt.Errorf("clause %d is not satisfied", id)
		}
	}
	return nil
}

// IsModel confirms that the literals give the variables 1..n their values, in
// order, and satisfy every clause.
func (v *View) IsModel(model []cnf.Literal) error {
	if len(model) != v.formula.Variables() {
		return fmt.Errorf("the model has %d literals, and the formula %d variables", len(model), v.formula.Variables())
	}
	for index, l := range model {
		if int(l.Variable()) != index+1 {
			return fmt.Errorf("the model has %d in the place of variable %d", l, index+1)
		}
	}
	return v.everyClauseHas(func(l cnf.Literal) bool { return model[l.Variable()-1] == l })
}

// AreTwoModels confirms two models that differ.
func (v *View) AreTwoModels(first, second []cnf.Literal) error {
	if slices.Equal(first, second) {
		return fmt.Errorf("the two models are the same")
	}
	if err := v.IsModel(first); err != nil {
		return err
	}
	return v.IsModel(second)
}

// Propagate takes each pair in turn, confirms that its variable is unassigned and that
// every literal of its clause but its own is false, and makes its literal true. The
// clause need not hold that literal. By induction, every model makes those literals
// true.
func (v *View) Propagate(trace []certificate.Pair) error {
	for _, step := range trace {
		clause, err := v.clause(step.Clause)
		if err != nil {
			return err
		}
		if err := v.values.falsifies(step.Clause, clause, step.Literal); err != nil {
			return err
		}
		if err := v.values.assign(step.Literal); err != nil {
			return err
		}
	}
	return nil
}

// EndsInConflict confirms that the propagated literals falsify the clause. Every
// model would do so too, so there is none.
func (v *View) EndsInConflict(conflict cnf.ClauseID) error {
	clause, err := v.clause(conflict)
	if err != nil {
		return err
	}
	return v.values.falsifies(conflict, clause, 0)
}

// EndsInModel confirms that the shape counts every propagated literal, and that
// making the others that it counts false gives a model. No model has fewer true.
func (v *View) EndsInModel(shape certificate.Shape) error {
	for variable := cnf.Variable(1); int(variable) <= v.formula.Variables(); variable++ {
		l := variable.Literal(!shape.Positive)
		if v.values.isTrue(l) {
			return fmt.Errorf("the trace holds %d, which has the wrong sign", l)
		}
	}
	return v.endsInModel(shape.Counts)
}

// EndsInModelAfter confirms a model made of the propagated literals, with each
// other variable true if it is flipped and false if it is not.
func (v *View) EndsInModelAfter(flip []cnf.Variable) error {
	isPositive, err := v.renaming(flip)
	if err != nil {
		return err
	}
	return v.endsInModel(isPositive)
}

func (v *View) endsInModel(falseByDefault func(cnf.Literal) bool) error {
	return v.everyClauseHas(func(l cnf.Literal) bool {
		if v.values.isFalse(l) {
			return false
		}
		return v.values.isTrue(l) || !falseByDefault(l)
	})
}

// ApplyAutarky removes the clauses that the literals satisfy, and confirms that
// they touch no other. What is left is satisfiable exactly if the formula is.
func (v *View) ApplyAutarky(autarky []cnf.Literal) error {
	values := newAssignment(v.formula)
	if err := values.assign(autarky...); err != nil {
		return err
	}
	for id, clause := range v.clauses() {
		if slices.ContainsFunc(clause, values.isTrue) {
			v.remove(id)
		} else if slices.ContainsFunc(clause, values.isFalse) {
			return fmt.Errorf("the autarky touches clause %d and does not satisfy it", id)
		}
	}
	return nil
}
