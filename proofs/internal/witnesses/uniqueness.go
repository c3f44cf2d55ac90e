package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// AreTheOnlyRotations confirms one refutation for each of these assignments, in their
// order. It is of the formula in which the assignment's clause keeps its ID and is
// replaced by the assignment's negation, on the variables that occur. So no other
// assignment satisfies the rest of the clauses.
func (v *View) AreTheOnlyRotations(rotations []certificate.Rotation, refutations [][]certificate.Lemma) error {
	return v.areTheOnlyRotationsAfter(0, rotations, refutations)
}

// AreTheOnlyRotationsButTheFirst confirms what are-the-only-rotations does, with no
// refutation for the first assignment, of which there must be one. Its clause alone may
// have others.
func (v *View) AreTheOnlyRotationsButTheFirst(rotations []certificate.Rotation, refutations [][]certificate.Lemma) error {
	return v.areTheOnlyRotationsAfter(1, rotations, refutations)
}

func (v *View) areTheOnlyRotationsAfter(excused int, rotations []certificate.Rotation, refutations [][]certificate.Lemma) error {
	if excused+len(refutations) != len(rotations) {
		return fmt.Errorf("there are %d refutations for %d assignments", len(refutations), len(rotations))
	}
	assignments, err := v.assignmentsOf(rotations)
	if err != nil {
		return err
	}
	for index, refutation := range refutations {
		id := rotations[excused+index].Clause
		clauses := v.Draft()
		clauses[id] = append([]cnf.Literal{}, negated(assignments[excused+index])...)
		blocked, err := v.Adopting(clauses)
		if err != nil {
			return err
		}
		if err := blocked.Refutes(refutation); err != nil {
			return fmt.Errorf("for clause %d: %w", id, err)
		}
	}
	return nil
}

// RotatesAClauseTwice confirms exactly two assignments, which falsify the same clause
// and no other, and differ on a variable that occurs. Both satisfy the rest.
func (v *View) RotatesAClauseTwice(rotations []certificate.Rotation) error {
	if len(rotations) != 2 || rotations[0].Clause != rotations[1].Clause {
		return fmt.Errorf("these are not two assignments for one clause")
	}
	assignments, err := v.assignmentsOf(rotations)
	if err != nil {
		return err
	}
	if slices.Equal(assignments[0], assignments[1]) {
		return fmt.Errorf("the assignments for clause %d agree on every variable that occurs", rotations[0].Clause)
	}
	return nil
}

// RotatesTwoClausesTwice confirms what rotates-a-clause-twice does for each list, and
// that they are for different clauses.
func (v *View) RotatesTwoClausesTwice(one, other []certificate.Rotation) error {
	if err := v.RotatesAClauseTwice(one); err != nil {
		return err
	}
	if err := v.RotatesAClauseTwice(other); err != nil {
		return err
	}
	if one[0].Clause == other[0].Clause {
		return fmt.Errorf("both lists are for clause %d", one[0].Clause)
	}
	return nil
}

// SplitsDisjointly confirms two refutations for each occurring variable in order, for
// the value false and then for true. Each is of the clauses whose assignment has that
// value, after assume with it. The rule follows needs-every-clause. Every core under
// the value needs those clauses, so they are the only core there, and the two values
// share none.
func (v *View) SplitsDisjointly(rotations []certificate.Rotation, refutations [][]certificate.Lemma) error {
	variables := v.occurring()
	if len(refutations) != 2*len(variables) {
		return fmt.Errorf("there are %d refutations for %d variables", len(refutations), len(variables))
	}
	assignments, err := v.assignmentsOf(rotations)
	if err != nil {
		return err
	}
	for index, refutation := range refutations {
		place := index / 2
		l := variables[place].Literal(index%2 == 1)
		side := v.sideOf(l, place, rotations, assignments)
		if err := side.Assume([]cnf.Literal{l}); err != nil {
			return err
		}
		if err := side.Refutes(refutation); err != nil {
			return fmt.Errorf("under %d: %w", l, err)
		}
	}
	return nil
}

// SplitsWithOverlap confirms that the literal's variable occurs, and that the list has
// the literal and passes is-model on the clauses whose own assignment has it. The rule
// follows needs-every-clause. A core under the literal then takes one of the other
// clauses, and every core under its negation needs all of those.
func (v *View) SplitsWithOverlap(rotations []certificate.Rotation, l cnf.Literal, assignment []cnf.Literal) error {
	place := slices.Index(v.occurring(), l.Variable())
	if place < 0 || !slices.Contains(assignment, l) {
		return fmt.Errorf("%d is not in the assignment, or its variable does not occur", l)
	}
	assignments, err := v.assignmentsOf(rotations)
	if err != nil {
		return err
	}
	return v.sideOf(l, place, rotations, assignments).IsModel(assignment)
}

// sideOf returns a copy without the clauses whose assignment lacks l at that place.
func (v *View) sideOf(l cnf.Literal, place int, rotations []certificate.Rotation, assignments [][]cnf.Literal) *View {
	side := v.Copy()
	for index, rotation := range rotations {
		if assignments[index][place] != l {
			side.Remove(rotation.Clause)
		}
	}
	return side
}
