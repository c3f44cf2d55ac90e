package trees

import (
	"errors"
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// In a subtree whose rules need owners, each unsatisfied clause has an owner: one of
// its unassigned literals. Either that is the first literal of the pure literal
// sequence that the clause holds, or the clause is in the core and the owner is
// matched to it alone. The owners are a witness for the class and extend to a
// model. The rules below keep this so. A forced literal does too, since it cannot
// contradict a model.

// inCore reports whether the clause is unsatisfied and has no literal of the sequence.
func (t *Tree) inCore(id cnf.ClauseID) bool {
	if !t.view.Has(id) || t.counts.Satisfies(id) {
		return false
	}
	owner := t.class.Owners[id]
	return !t.class.InSequence[owner.Variable()]
}

// pure pushes a literal whose negation is in no core clause.
func (t *Tree) pure(l cnf.Literal) error {
	if !t.class.allows(certificate.ByLast) {
		return errors.New("a pure step needs a class with a pure literal sequence")
	}
	if err := t.values.Open(l); err != nil {
		return err
	}
	if t.class.InSequence[l.Variable()] {
		return fmt.Errorf("variable %d is already in the sequence", l.Variable())
	}
	for _, id := range t.view.Holding(-l) {
		if t.inCore(id) {
			return fmt.Errorf("%d is not pure: core clause %d holds %d", l, id, -l)
		}
	}
	for _, id := range t.view.Holding(l) {
		if t.inCore(id) {
			t.setOwner(t.class, id, l)
		}
	}
	t.class.InSequence[l.Variable()] = true
	t.log = append(t.log, change{kind: pushed, literal: l, class: t.class})
	return nil
}

func (t *Tree) splitByFree(s *certificate.Step, _ *split) error {
	return t.ownsNothing(s.Split, false)
}

func (t *Tree) splitByLast(s *certificate.Step, _ *split) error {
	return t.ownsNothing(s.Split, true)
}

func (t *Tree) splitByCycle(s *certificate.Step, made *split) (err error) {
	made.rotation, err = t.rotate(s.Split, s.Cycle)
	return err
}

// ownsNothing justifies a split by free or by last: no unsatisfied clause has its
// owner on the variable, so both branches keep every owner.
func (t *Tree) ownsNothing(l cnf.Literal, inSequence bool) error {
	if t.class.InSequence[l.Variable()] != inSequence {
		return fmt.Errorf("variable %d: a split by last is on a variable of the sequence, and one by free on any other", l.Variable())
	}
	if t.counts.Unsatisfied == 0 {
		return nil
	}
	for _, side := range [...]cnf.Literal{l, -l} {
		for _, id := range t.view.Holding(side) {
			if !t.counts.Satisfies(id) && t.class.Owners[id] == side {
				return fmt.Errorf("clause %d still depends on %d", id, side)
			}
		}
	}
	return nil
}

// rotate justifies a split by cycle: distinct core clauses, each holding the
// negation of the owner of the one before it. The first clause's owner satisfies
// it in the first branch. In the second, each clause takes the negation that it
// holds, and the split variable satisfies the clause that took it.
func (t *Tree) rotate(l cnf.Literal, cycle []cnf.ClauseID) ([]certificate.Pair, error) {
	seen := make(map[cnf.ClauseID]bool, len(cycle))
	for _, id := range cycle {
		if !t.inCore(id) || seen[id] {
			return nil, fmt.Errorf("clause %d is not in the core, or is in the cycle twice", id)
		}
		seen[id] = true
	}
	if len(cycle) == 0 || t.class.Owners[cycle[0]] != l {
		return nil, fmt.Errorf("the cycle does not start with a clause that is matched to %d", l)
	}
	rotation := make([]certificate.Pair, len(cycle))
	for index, id := range cycle {
		next := cycle[(index+1)%len(cycle)]
		negation := -t.class.Owners[id]
		if !t.view.Holds(next, negation) {
			return nil, fmt.Errorf("clause %d of the cycle does not hold %d", next, negation)
		}
		rotation[index] = certificate.Pair{Clause: next, Literal: negation}
	}
	return rotation, nil
}
