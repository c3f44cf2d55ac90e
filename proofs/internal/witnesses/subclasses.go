package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// The rules in this file are for the classes inside minimal unsatisfiability. An
// assignment that falsifies a clause and no other is a rotation of that clause. Only
// the variables that occur tell two rotations apart.

// assignmentsOf checks the rotations, and returns the true literals of each on the
// variables that occur.
func (v *View) assignmentsOf(rotations []certificate.Rotation) ([][]cnf.Literal, error) {
	walk := base.NewFlipper(v.View)
	variables := v.occurring()
	assignments := make([][]cnf.Literal, len(rotations))
	for index, rotation := range rotations {
		if !v.Has(rotation.Clause) {
			return nil, base.NotInQuestion(rotation.Clause)
		}
		if err := turn(walk, rotation); err != nil {
			return nil, err
		}
		v.Meter.Charge(base.StorageCost * len(variables))
		for _, variable := range variables {
			assignments[index] = append(assignments[index], variable.Literal(walk.Values[variable]))
		}
	}
	return assignments, nil
}

// VariesEveryOtherVariable confirms, for each clause by increasing ID, one or more
// assignments that falsify it alone, and that between them give both values to each
// occurring variable outside it. So the formula has a model without the clause, and
// also with any such literal added to it.
func (v *View) VariesEveryOtherVariable(rotations []certificate.Rotation) error {
	assignments, err := v.assignmentsOf(rotations)
	if err != nil {
		return err
	}
	variables := v.occurring()
	next := 0
	for id, clause := range v.Clauses() {
		if next == len(rotations) || rotations[next].Clause != id {
			return fmt.Errorf("clause %d has no assignment in its turn", id)
		}
		v.Meter.Charge(len(v.Values))
		taken := base.NewAssignment(v.Formula)
		for ; next < len(rotations) && rotations[next].Clause == id; next++ {
			taken.SetAll(slices.Concat(clause, assignments[next]))
		}
		for _, variable := range variables {
			if l := variable.Literal(true); !taken.IsTrue(l) || !taken.IsFalse(l) {
				return fmt.Errorf("the assignments for clause %d give variable %d only one value", id, variable)
			}
		}
	}
	if next < len(rotations) {
		return fmt.Errorf("an assignment for clause %d is out of its turn", rotations[next].Clause)
	}
	return nil
}

// SparesAClauseWhenShortened confirms, for each literal of each clause, a refutation of
// the formula with that literal deleted and some clause left out. They may come in any
// order, and more than once. No deletion then leaves it minimally unsatisfiable.
func (v *View) SparesAClauseWhenShortened(shortenings []certificate.Shortening) error {
	done := map[certificate.Pair]bool{}
	for _, s := range shortenings {
		if err := v.Copy().sparesAClause(s); err != nil {
			return fmt.Errorf("without %d in clause %d: %w", s.Literal, s.Clause, err)
		}
		done[certificate.Pair{Clause: s.Clause, Literal: s.Literal}] = true
	}
	for id, clause := range v.Clauses() {
		for _, l := range clause {
			if !done[certificate.Pair{Clause: id, Literal: l}] {
				return fmt.Errorf("%d is never deleted from clause %d", l, id)
			}
		}
	}
	return nil
}

func (v *View) sparesAClause(s certificate.Shortening) error {
	if err := v.Shorten(s.Clause, s.Literal); err != nil {
		return err
	}
	if err := v.LeaveOut(s.Spare); err != nil {
		return err
	}
	return v.Refutes(s.Refutation)
}
