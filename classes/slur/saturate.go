package slur

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/edit"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// storageSteps is the price of keeping a literal or a hint. It makes the budget bound
// the memory, and keeps a witness within the verifier's limit on a line.
const storageSteps = 400

type implicate struct {
	literals   []cnf.Literal // the first is the one by which it is looked up
	isResolved bool          // with every other that is
	isSubsumed bool
}

// A saturation resolves the shortest clauses first, and keeps none that another subsumes.
// Each that it keeps follows by propagation.
type saturation struct {
	*trail
	waiting           [][]*implicate // by length
	shortest          int            // none that waits is shorter
	all               []*implicate
	holding, starting [][]*implicate // by literal index
	marked            []bool         // by literal index; all false between calls
}

// saturate takes the trail of the formula's own units, which has met no conflict. It
// returns the prime implicates, or a dead end from the first resolvent that propagation
// does not give.
func saturate(t *trail, work *budget.Budget) (certificate.Witness, error) {
	size := len(t.isTrue)
	s := &saturation{trail: t, holding: make([][]*implicate, size), starting: make([][]*implicate, size), marked: make([]bool, size)}
	for _, l := range t.literals {
		s.add([]cnf.Literal{l})
	}
	for _, clause := range t.formula.All() {
		open := slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return t.holds(-l) })
		if !s.isRedundant(open) {
			s.add(open)
		}
		if err := s.pay(work); err != nil {
			return nil, err
		}
	}
	for next := s.take(); next != nil; next = s.take() {
		if witness, err := s.resolve(next, work); witness != nil || err != nil {
			return witness, err
		}
	}
	return s.witness(work)
}

func (s *saturation) mark(clause []cnf.Literal, value bool) {
	s.steps += int64(len(clause))
	lists.Mark(s.marked, clause, value)
}

// isRedundant reports whether the clause is a tautology, or a kept one subsumes it.
func (s *saturation) isRedundant(clause []cnf.Literal) bool {
	s.mark(clause, true)
	defer s.mark(clause, false)
	if slices.ContainsFunc(clause, func(l cnf.Literal) bool { return s.marked[(-l).Index()] }) {
		return true
	}
	for _, first := range clause {
		for _, kept := range s.starting[first.Index()] {
			s.steps += 4
			if !kept.isSubsumed && s.isMarked(kept.literals) {
				return true
			}
		}
	}
	return false
}

func (s *saturation) isMarked(clause []cnf.Literal) bool {
	for _, l := range clause {
		s.steps++
		if !s.marked[l.Index()] {
			return false
		}
	}
	return true
}

// add keeps a clause that is not empty, and gives up those that it subsumes.
func (s *saturation) add(clause []cnf.Literal) {
	s.steps += storageSteps * int64(len(clause))
	for at, l := range clause {
		if len(s.holding[l.Index()]) < len(s.holding[clause[0].Index()]) {
			clause[0], clause[at] = l, clause[0]
		}
	}
	s.mark(clause, true)
	for _, kept := range s.holding[clause[0].Index()] {
		s.steps += 4
		if !kept.isSubsumed && len(kept.literals) > len(clause) {
			kept.isSubsumed = s.countMarked(kept.literals) == len(clause)
		}
	}
	s.mark(clause, false)
	added := &implicate{literals: clause}
	for len(s.waiting) <= len(clause) {
		s.waiting = append(s.waiting, nil)
	}
	s.all, s.waiting[len(clause)], s.shortest = append(s.all, added), append(s.waiting[len(clause)], added), min(s.shortest, len(clause))
	s.starting[clause[0].Index()] = append(s.starting[clause[0].Index()], added)
	for _, l := range clause {
		s.holding[l.Index()] = append(s.holding[l.Index()], added)
	}
}

func (s *saturation) countMarked(clause []cnf.Literal) (count int) {
	s.steps += int64(len(clause))
	for _, l := range clause {
		if s.marked[l.Index()] {
			count++
		}
	}
	return count
}

// take returns the oldest of the shortest clauses that wait, or nil.
func (s *saturation) take() *implicate {
	for ; s.shortest < len(s.waiting); s.shortest++ {
		s.steps++
		if len(s.waiting[s.shortest]) > 0 {
			next := s.waiting[s.shortest][0]
			s.waiting[s.shortest] = s.waiting[s.shortest][1:]
			return next
		}
	}
	return nil
}

// resolve adds the clause's resolvents with those before it. It returns nil unless one of
// them shows a dead end.
func (s *saturation) resolve(clause *implicate, work *budget.Budget) (certificate.Witness, error) {
	root := len(s.literals)
	var resolvent []cnf.Literal
	for _, pivot := range clause.literals {
		for _, other := range s.holding[(-pivot).Index()] {
			s.steps += 4
			if !other.isResolved || other.isSubsumed || clause.isSubsumed {
				continue
			}
			if err := s.pay(work); err != nil {
				return nil, err
			}
			resolvent = s.join(resolvent[:0], clause.literals, other.literals, pivot)
			if s.isRedundant(resolvent) {
				continue
			}
			// With the resolvent false, each value of the pivot falsifies a parent, and
			// so meets a conflict.
			if s.assume(edit.Negated(resolvent)...) == 0 {
				return deadEnd(s.trail, root, pivot), nil
			}
			s.undo(root)
			s.add(slices.Clone(resolvent))
		}
	}
	clause.isResolved = true
	return nil, s.pay(work)
}

// join appends the literals of two clauses, each once, but for the pivot's variable.
func (s *saturation) join(resolvent, first, second []cnf.Literal, pivot cnf.Literal) []cnf.Literal {
	for _, clause := range [...][]cnf.Literal{first, second} {
		s.steps += 2 * int64(len(clause))
		for _, l := range clause {
			if l.Variable() != pivot.Variable() && !s.marked[l.Index()] {
				s.marked[l.Index()], resolvent = true, append(resolvent, l)
			}
		}
	}
	s.mark(resolvent, false)
	return resolvent
}

func (s *saturation) witness(work *budget.Budget) (certificate.Witness, error) {
	root := len(s.literals)
	var lemmas []certificate.Lemma
	for _, kept := range s.all {
		if kept.isSubsumed {
			continue
		}
		var hints []cnf.ClauseID
		if first := kept.literals[0]; s.holds(first) { // it is one of the formula's units
			hints, _ = s.explain(s.reason[first.Variable()], 0)
		} else {
			hints, _ = s.explain(s.assume(edit.Negated(kept.literals)...), 0)
			s.undo(root)
		}
		lemmas = append(lemmas, certificate.Lemma{Literals: kept.literals, Hints: hints})
		s.steps += storageSteps * int64(len(hints))
		if err := s.pay(work); err != nil {
			return nil, err
		}
	}
	return certificate.SLURImplicates{Implicates: lemmas}, nil
}
