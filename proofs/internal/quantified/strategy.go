package quantified

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A strategy makes one literal of each variable a conjunction of universal literals. A
// universal variable is the conjunction of itself. An existential one looks only at
// earlier variables, so the strategy can be played.
type strategy struct {
	prefix
	view         *base.View
	conjunctions []certificate.Conjunction // by variable
	supposed     base.Assignment           // empty between clauses
}

// newStrategy starts with every existential variable false.
func newStrategy(v *base.View) *strategy {
	p := newPrefix(v.Formula)
	s := &strategy{p, v, make([]certificate.Conjunction, len(p.depth)), base.NewAssignment(v.Formula)}
	for l := cnf.Literal(1); v.Formula.HasLiteral(l); l++ {
		s.conjunctions[l] = certificate.Conjunction{Literal: -l}
		if p.isUniversal(l) {
			s.conjunctions[l] = certificate.Conjunction{Literal: l, Of: []cnf.Literal{l}}
		}
	}
	return s
}

// define replaces what the strategy does with the variable of each conjunction.
func (s *strategy) define(conjunctions ...certificate.Conjunction) error {
	for _, c := range conjunctions {
		if !s.view.Formula.HasLiteral(c.Literal) {
			return fmt.Errorf("%d is not a literal of the formula", c.Literal)
		}
		if s.isUniversal(c.Literal) {
			return fmt.Errorf("variable %d is universal, and has a move", c.Literal.Variable())
		}
		for _, l := range c.Of {
			if !s.view.Formula.HasLiteral(l) || !s.isUniversal(l) || !s.precedes(l, c.Literal) {
				return fmt.Errorf("%d copies %d, which is not an earlier universal literal", c.Literal, l)
			}
		}
		s.conjunctions[c.Literal.Variable()] = c
	}
	return nil
}

// satisfies checks that the clause holds in every play. Suppose that it is false in
// one. That makes some universal literals true, and there is no such play if two of them
// are opposite, or if they make one of the clause's conjunctions true.
func (s *strategy) satisfies(id cnf.ClauseID, clause []cnf.Literal) error {
	var trues []cnf.Literal
	for _, l := range clause {
		c := s.conjunctions[l.Variable()]
		s.view.Read(len(c.Of))
		if c.Literal == -l {
			trues = append(trues, c.Of...)
		} else if len(c.Of) == 1 {
			trues = append(trues, -c.Of[0])
		}
	}
	s.supposed.SetAll(trues)
	holds := slices.ContainsFunc(trues, s.supposed.IsFalse) || slices.ContainsFunc(clause, s.makesTrue)
	s.supposed.UnsetAll(trues)
	if !holds {
		return fmt.Errorf("the strategy can leave clause %d false", id)
	}
	return nil
}

// makesTrue reports whether the literal is a conjunction of supposed literals.
func (s *strategy) makesTrue(l cnf.Literal) bool {
	c := s.conjunctions[l.Variable()]
	isOpen := func(conjunct cnf.Literal) bool { return !s.supposed.IsTrue(conjunct) }
	return c.Literal == l && !slices.ContainsFunc(c.Of, isOpen)
}

// winsBy confirms a strategy under which every clause holds, whatever the other side plays.
func winsBy(v *base.View, conjunctions []certificate.Conjunction) error {
	s := newStrategy(v)
	if err := s.define(conjunctions...); err != nil {
		return err
	}
	for id, clause := range v.Clauses() {
		if err := s.satisfies(id, clause); err != nil {
			return err
		}
	}
	return nil
}

// winsWithoutEach confirms, for each clause of the core, a strategy for the others.
func winsWithoutEach(v *base.View, core []cnf.ClauseID, revisions []certificate.Revision) error {
	if err := base.CoversClauses(v, revisions, func(r certificate.Revision) cnf.ClauseID { return r.Clause }); err != nil {
		return err
	}
	s := newStrategy(v)
	for _, revision := range revisions {
		if err := s.define(revision.Changes...); err != nil {
			return err
		}
		for _, id := range core {
			if id == revision.Clause {
				continue
			}
			if err := s.satisfies(id, v.Literals(id)); err != nil {
				return fmt.Errorf("without clause %d: %w", revision.Clause, err)
			}
		}
	}
	return nil
}
