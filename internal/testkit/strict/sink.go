// Package strict holds a clause-learning search to what package learning promises.
package strict

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/satcert/satcert/proofs/cnf"
)

// A Sink fails the test on any lemma that learning.Sink does not allow.
type Sink struct {
	// Live holds the formula's clauses, and the lemmas that are not forgotten.
	Live    map[cnf.ClauseID][]cnf.Literal
	Largest cnf.ClauseID
	Lemmas  int

	t       *testing.T
	formula *cnf.Formula
}

// NewSink returns a sink for lemmas of the formula.
func NewSink(t *testing.T, formula *cnf.Formula) *Sink {
	s := &Sink{Live: map[cnf.ClauseID][]cnf.Literal{}, Largest: cnf.ClauseID(formula.Clauses()), t: t, formula: formula}
	for id, clause := range formula.All() {
		s.Live[id] = clause
	}
	return s
}

// Lemma checks a lemma and keeps it.
func (s *Sink) Lemma(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) {
	if _, taken := s.Live[id]; taken || id > s.Largest+1 || int(id) <= s.formula.Clauses() {
		s.t.Fatalf("lemma %d has a bad ID", id)
	}
	s.Follow(literals, hints)
	s.Live[id], s.Largest = slices.Clone(literals), max(s.Largest, id)
	s.Lemmas++
}

// Follow checks that with the literals false, the hints are units and then a conflict.
func (s *Sink) Follow(literals []cnf.Literal, hints []cnf.ClauseID) {
	if len(hints) == 0 {
		s.t.Fatalf("lemma %v has no hints", literals)
	}
	isFalse := make([]bool, 2*s.formula.Variables()+1)
	for _, l := range literals {
		if isFalse[l.Index()] || isFalse[(-l).Index()] {
			s.t.Fatalf("lemma %v repeats a variable", literals)
		}
		isFalse[l.Index()] = true
	}
	for at, hint := range hints {
		clause, live := s.Live[hint]
		left := slices.DeleteFunc(slices.Clone(clause), func(l cnf.Literal) bool { return isFalse[l.Index()] })
		if !live || len(left) != min(1, len(hints)-1-at) || len(left) == 1 && isFalse[(-left[0]).Index()] {
			s.t.Fatalf("lemma %v: hint %d of %v leaves %v", literals, hint, hints, left)
		}
		if len(left) == 1 {
			isFalse[(-left[0]).Index()] = true
		}
	}
}

// Forget checks that each is a live lemma.
func (s *Sink) Forget(ids []cnf.ClauseID) {
	for _, id := range ids {
		if _, live := s.Live[id]; !live || int(id) <= s.formula.Clauses() {
			s.t.Fatalf("%d is forgotten but is no live lemma", id)
		}
		delete(s.Live, id)
	}
}

// RandomFormula draws clauses with from shortest to longest literals, repeats included.
func RandomFormula(random *rand.Rand, variables, count, shortest, longest int) *cnf.Formula {
	clauses := make([][]cnf.Literal, count)
	for index := range clauses {
		for range shortest + random.IntN(longest-shortest+1) {
			clauses[index] = append(clauses[index], cnf.Variable(1+random.IntN(variables)).Literal(random.IntN(2) == 0))
		}
	}
	formula, _ := cnf.New(variables, clauses)
	return formula
}
