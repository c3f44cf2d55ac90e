package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// The rules in this file edit the formula, so that later rules speak of the result.
// Variables and clauses keep their numbers. Each sort of edit is a rule of its own,
// so a class's declaration says which edits its witness may make. A rule that tries
// many edits makes each on a copy.

// Assume makes the literals true: it drops the clauses that they satisfy, and takes
// their negations out of the others. What is left has a model exactly if the formula
// has one with these literals.
func (v *View) Assume(assignment []cnf.Literal) error {
	values := base.NewAssignment(v.Formula)
	if err := values.Assign(assignment...); err != nil {
		return err
	}
	for id, clause := range v.Clauses() {
		if slices.ContainsFunc(clause, values.IsTrue) {
			v.Remove(id)
		}
	}
	*v.View = *v.Keeping(func(l cnf.Literal) bool { return !values.IsFalse(l) })
	return nil
}

// ChangeSigns takes each pair in turn, and negates its literal in its clause, which
// must hold it by then. Every clause keeps its variables.
func (v *View) ChangeSigns(changes []certificate.Pair) error {
	return v.editClauses(changes, func(clause []cnf.Literal, l cnf.Literal) ([]cnf.Literal, error) {
		at := slices.Index(clause, l)
		if at < 0 {
			return nil, fmt.Errorf("it does not hold %d", l)
		}
		clause[at] = -l
		return clause, nil
	})
}

// Widen adds the literal to the clause, which must not hold its variable. Every model
// of the formula is still one.
func (v *View) Widen(id cnf.ClauseID, added cnf.Literal) error {
	return WidenAll(v, []certificate.Pair{{Clause: id, Literal: added}})
}

// WidenAll is Widen for each pair in turn.
func WidenAll(v *View, additions []certificate.Pair) error {
	return v.editClauses(additions, func(clause []cnf.Literal, l cnf.Literal) ([]cnf.Literal, error) {
		if !v.Formula.HasLiteral(l) || slices.Contains(clause, l) || slices.Contains(clause, -l) {
			return nil, fmt.Errorf("%d is not a literal on a variable that it lacks", l)
		}
		return append(clause, l), nil
	})
}

// Shorten deletes the literal from the clause, which must hold it, and from no other.
// That adds no model.
func (v *View) Shorten(id cnf.ClauseID, deleted cnf.Literal) error {
	return v.editClauses([]certificate.Pair{{Clause: id, Literal: deleted}}, func(clause []cnf.Literal, l cnf.Literal) ([]cnf.Literal, error) {
		at := slices.Index(clause, l)
		if at < 0 {
			return nil, fmt.Errorf("it does not hold %d", l)
		}
		return slices.Delete(clause, at, at+1), nil
	})
}

// Negate removes the clause and assumes that its literals are false. What is left has
// no model exactly if the other clauses imply this one.
func (v *View) Negate(id cnf.ClauseID) error {
	clause, err := v.Clause(id)
	if err != nil {
		return err
	}
	v.Remove(id)
	return v.Assume(negated(clause))
}

// AddComplements appends each clause with all its signs changed: that of clause i gets
// the ID m + i. An assignment satisfies both exactly if it gives the clause a true
// literal and a false one.
func (v *View) AddComplements() error {
	clauses := v.Draft()
	for _, clause := range clauses[1:] {
		clauses = append(clauses, negated(clause))
	}
	return v.adopt(clauses)
}

// negated returns the negations of the literals, and nil only for nil.
func negated(literals []cnf.Literal) []cnf.Literal {
	negations := slices.Clone(literals)
	for index, l := range literals {
		negations[index] = -l
	}
	return negations
}

// editClauses applies the edit to the clause and the literal of each pair in turn.
func (v *View) editClauses(pairs []certificate.Pair, edit func([]cnf.Literal, cnf.Literal) ([]cnf.Literal, error)) error {
	clauses := v.Draft()
	for _, pair := range pairs {
		if !v.Has(pair.Clause) {
			return base.NotInQuestion(pair.Clause)
		}
		v.Meter.Charge(len(clauses[pair.Clause]))
		edited, err := edit(clauses[pair.Clause], pair.Literal)
		if err != nil {
			return fmt.Errorf("clause %d: %w", pair.Clause, err)
		}
		clauses[pair.Clause] = edited
	}
	return v.adopt(clauses)
}

// adopt makes this a new view of the draft.
func (v *View) adopt(draft [][]cnf.Literal) error {
	edited, err := v.Adopting(draft)
	if err == nil {
		*v.View = *edited
	}
	return err
}
