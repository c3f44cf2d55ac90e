package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A class is a class that a subtree has entered.
type class struct {
	name       certificate.ClassName
	splits     []certificate.SplitRule
	owners     []cnf.Literal
	inSequence []bool
}

func (c *class) allows(rule certificate.SplitRule) bool {
	if c == nil {
		return rule == certificate.BySearch
	}
	return slices.Contains(c.splits, rule)
}

func (t *Tree) step(s *certificate.Step) error {
	isForce, isSplit := s.Force != 0 || s.Clause != 0, s.Split != 0 || s.By != "" || s.Cycle != nil
	isLemma, isEnter := s.Lemma != nil || s.ID != 0 || s.Hints != nil, s.Enter != "" || s.Witness != nil
	switch {
	case countSet(isForce, isSplit, isLemma, isEnter, s.Pure != 0, s.Merge != nil, s.Forget != nil, s.Piece) != 1:
		return errors.New("a step has the fields of exactly one kind of step")
	case isForce:
		return t.force(s.Force, s.Clause)
	case isSplit:
		return t.split(s)
	case isLemma && s.Lemma == nil:
		return errors.New("the lemma has no list of literals")
	case isLemma:
		return t.known.learn(s.ID, s.Lemma, s.Hints)
	case isEnter:
		return t.enter(s.Enter, s.Witness)
	case s.Pure != 0:
		return t.pure(s.Pure)
	case s.Merge != nil:
		return t.mergeCycle(s.Merge)
	case s.Forget != nil:
		return t.known.forget(s.Forget)
	}
	return t.startPiece()
}

// narrows checks that the clause comes down to the two literals, or to one if
// they are the same: each of its literals is false or merged with one of them.
func (t *Tree) narrows(id cnf.ClauseID, a, b cnf.Literal) error {
	clause, err := t.known.clause(id)
	if err != nil {
		return err
	}
	a, b = t.leaderOf(a), t.leaderOf(b)
	for _, l := range clause {
		if !t.values.isFalse(l) && t.leaderOf(l) != a && t.leaderOf(l) != b {
			return fmt.Errorf("literal %d of clause %d is not false", l, id)
		}
	}
	return nil
}

// force assigns a literal that every model at this node has.
func (t *Tree) force(l cnf.Literal, id cnf.ClauseID) error {
	if err := t.values.open(l); err != nil {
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
		if err := t.values.open(link.Literal); err != nil {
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

func (t *Tree) split(s *certificate.Step) error {
	if err := t.values.open(s.Split); err != nil {
		return err
	}
	var rotation []certificate.Pair
	var err error
	switch {
	case !t.isShown(s.Split):
		err = fmt.Errorf("variable %d is outside the projection", s.Split.Variable())
	case !t.class.allows(s.By) && t.class == nil:
		err = fmt.Errorf("a split by %.40q is not allowed outside a class", s.By)
	case !t.class.allows(s.By):
		err = fmt.Errorf("a split by %.40q is not allowed in the class %s", s.By, t.class.name)
	case (s.By == certificate.ByCycle) != (s.Cycle != nil):
		err = errors.New("a list of clauses goes with a split by cycle, and with no other")
	case s.By == certificate.ByCycle:
		rotation, err = t.rotate(s.Split, s.Cycle)
	case s.By == certificate.ByFree || s.By == certificate.ByLast:
		err = t.ownsNothing(s.Split, s.By == certificate.ByLast)
	}
	if err != nil {
		return err
	}
	t.splits = append(t.splits, split{
		literal: s.Split, changes: len(t.log), leaves: t.tally.fruitful,
		class: t.class, inPiece: t.pieces.inside, rotation: rotation,
	})
	t.assignMerged(s.Split)
	return nil
}

// enter runs the class's checker on what the assignment leaves of the formula.
func (t *Tree) enter(name certificate.ClassName, witness certificate.Witness) error {
	if t.class != nil {
		return fmt.Errorf("the subtree is already in the class %s", t.class.name)
	}
	splits := declarations[name].splits
	if splits == nil {
		return fmt.Errorf("%.40q is not a class with rules for splitting", name)
	}
	view := t.view.under(&t.node)
	if err := view.shows(witness, name, certificate.Yes); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	t.class = &class{name, splits, view.owners, view.inSequence}
	if !t.class.allows(certificate.ByClosed) && view.owners == nil {
		return fmt.Errorf("the witness for %s gives the clauses no owners", name)
	}
	if !t.started {
		t.tally.guarantee = name
	}
	return nil
}
