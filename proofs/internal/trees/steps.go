package trees

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A Membership is what a checked witness leaves for the subtree that enters its class.
type Membership struct {
	Splits []certificate.SplitRule
	// Owners has, for each clause, its matched literal or the pure one that removed it.
	Owners     []cnf.Literal
	InSequence []bool // by variable
	// Dead, unless nil, confirms that no model agrees with a node's assignment.
	Dead func(base.Assignment, *base.TrueCounts) error
	// Determined, unless nil, marks the shown variables that the other shown ones
	// determine: two models that agree on those others agree on these.
	Determined func(isShown func(cnf.Literal) bool) ([]bool, error)
}

// An Entrance confirms that the view is in a class that has rules for splitting.
type Entrance func(*base.View, certificate.ClassName, certificate.Witness) (Membership, error)

// A class is a class that a subtree has entered.
type class struct {
	Membership
	name       certificate.ClassName
	determined []bool // by variable
}

func (t *Tree) step(s *certificate.Step) error {
	isForce := s.Force != 0 || s.Clause != 0
	isLemma := s.Lemma != nil || s.ID != 0 || s.Hints != nil
	isEnter := s.Enter != "" || s.Witness != nil
	kinds := base.OneIf(isForce) + base.OneIf(isSplit(s)) + base.OneIf(isLemma) + base.OneIf(isEnter) +
		base.OneIf(s.Pure != 0) + base.OneIf(s.Merge != nil) + base.OneIf(s.Forget != nil) + base.OneIf(s.Piece)
	switch {
	case kinds != 1:
		return errors.New("a step has the fields of exactly one kind of step")
	case isForce:
		return t.force(s.Force, s.Clause)
	case isSplit(s):
		return t.split(s)
	case isLemma && s.Lemma == nil:
		return errors.New("the lemma has no list of literals")
	case isLemma:
		return t.known.Learn(s.ID, s.Lemma, s.Hints)
	case isEnter:
		return t.enter(s.Enter, s.Witness)
	case s.Pure != 0:
		return t.pure(s.Pure)
	case s.Merge != nil:
		return t.mergeCycle(s.Merge)
	case s.Forget != nil:
		return t.known.Forget(s.Forget)
	}
	return t.startPiece()
}

// narrows checks that the clause comes down to the two literals, or to one if
// they are the same: each of its literals is false or merged with one of them.
func (t *Tree) narrows(id cnf.ClauseID, a, b cnf.Literal) error {
	clause, err := t.known.Clause(id)
	if err != nil {
		return err
	}
	a = t.leaderOf(a)
	b = t.leaderOf(b)
	for _, l := range clause {
		if !t.values.IsFalse(l) && t.leaderOf(l) != a && t.leaderOf(l) != b {
			return fmt.Errorf("literal %d of clause %d is not false", l, id)
		}
	}
	return nil
}

// force assigns a literal that every model at this node has.
func (t *Tree) force(l cnf.Literal, id cnf.ClauseID) error {
	if err := t.values.Open(l); err != nil {
		return err
	}
	if err := t.narrows(id, l, l); err != nil {
		return err
	}
	t.assignMerged(l)
	return nil
}

// mergeCycle confirms that each literal implies the next, all the way round, so
// that every model at this node gives them one value.
func (t *Tree) mergeCycle(cycle []certificate.Pair) error {
	if !t.class.allows(certificate.ByClosed) || len(cycle) < 2 {
		return errors.New("a merge has two clauses or more, inside a class that is closed under assignment")
	}
	for _, link := range cycle {
		if err := t.values.Open(link.Literal); err != nil {
			return err
		}
	}
	from := cycle[len(cycle)-1].Literal
	for _, link := range cycle {
		if err := t.narrows(link.Clause, -from, link.Literal); err != nil {
			return err
		}
		from = link.Literal
	}
	for _, link := range cycle {
		t.merge(from, link.Literal)
	}
	return nil
}

// enter runs the class's checker on what the assignment leaves of the formula.
func (t *Tree) enter(name certificate.ClassName, witness certificate.Witness) error {
	if t.class != nil {
		return fmt.Errorf("the subtree is already in the class %s", t.class.name)
	}
	membership, err := t.entrance(t.view.Under(t.values, &t.counts), name, witness)
	if err != nil {
		return err
	}
	if membership.Owners == nil && slices.ContainsFunc(membership.Splits, needsOwners) {
		return fmt.Errorf("the witness for %s gives the clauses no owners", name)
	}
	t.class = &class{Membership: membership, name: name}
	if !t.started {
		t.tally.guarantee = name
	}
	if membership.Determined != nil {
		t.class.determined, err = membership.Determined(t.isShown)
	}
	return err
}
