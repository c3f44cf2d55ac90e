package witnesses

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// HasNoShortClause confirms that every clause left has two literals or more. Unit
// propagation then does nothing, and so finds no conflict.
func (v *View) HasNoShortClause() error {
	for id, clause := range v.Clauses() {
		if len(clause) < 2 {
			return fmt.Errorf("clause %d has fewer than two literals", id)
		}
	}
	return nil
}

// HoldEveryPrimeImplicate confirms lemmas whose hints cite the formula's clauses alone,
// and that each clause, and each resolvent of two lemmas that is no tautology, has all
// the literals of some lemma. By the completeness of resolution, so has every clause that
// the formula implies. An assignment that extends to no model therefore falsifies a
// lemma, and propagation from it meets a conflict.
func (v *View) HoldEveryPrimeImplicate(lemmas []certificate.Lemma) error {
	known := base.NewDatabase(v.View) // it learns nothing, so no hint can cite a lemma
	for index, lemma := range lemmas {
		if err := known.Follows(lemma.Literals, lemma.Hints); err != nil {
			return fmt.Errorf("implicate %d: %w", index+1, err)
		}
	}
	if slices.ContainsFunc(lemmas, func(lemma certificate.Lemma) bool { return len(lemma.Literals) == 0 }) {
		return nil
	}
	set := newImplicates(v, lemmas)
	for id, clause := range v.Clauses() {
		if !set.subsumes(clause) {
			return fmt.Errorf("no implicate subsumes clause %d", id)
		}
	}
	set.payForPairs()
	for index := range lemmas {
		if err := set.subsumesResolvents(index); err != nil {
			return err
		}
	}
	return nil
}

// implicates indexes lemmas that have been checked, of which none is empty.
type implicates struct {
	meter             *base.Meter
	members           []certificate.Lemma
	holding, starting [][]int // by literal, the lemmas that have it anywhere, and first
	marked            base.Assignment
}

func newImplicates(v *View, lemmas []certificate.Lemma) *implicates {
	set := &implicates{meter: v.Meter, members: lemmas, marked: base.NewAssignment(v.Formula)}
	set.holding = make([][]int, len(set.marked))
	set.starting = make([][]int, len(set.marked))
	for index, lemma := range lemmas {
		first := lemma.Literals[0].Index()
		set.starting[first] = append(set.starting[first], index)
		for _, l := range lemma.Literals {
			set.holding[l.Index()] = append(set.holding[l.Index()], index)
		}
	}
	return set
}

// subsumes reports whether the clause is a tautology, or has all the literals of a lemma.
func (set *implicates) subsumes(clause []cnf.Literal) bool {
	set.meter.Charge(len(clause))
	set.marked.SetAll(clause)
	found := slices.ContainsFunc(clause, set.marked.IsFalse) || slices.ContainsFunc(clause, set.startsAMarkedLemma)
	set.marked.UnsetAll(clause)
	return found
}

func (set *implicates) startsAMarkedLemma(first cnf.Literal) bool {
	for _, index := range set.starting[first.Index()] {
		literals := set.members[index].Literals
		unmarked := slices.IndexFunc(literals, func(l cnf.Literal) bool { return !set.marked.IsTrue(l) })
		if unmarked < 0 {
			set.meter.Charge(len(literals))
			return true
		}
		set.meter.Charge(unmarked)
	}
	return false
}

// pairCost is the price of making a resolvent, apart from its literals.
const pairCost = 32

// payForPairs comes first, so that a check which cannot be finished is not begun.
func (set *implicates) payForPairs() {
	for _, lemma := range set.members {
		for _, l := range lemma.Literals {
			set.meter.Charge(pairCost / 2 * len(set.holding[(-l).Index()]))
		}
	}
}

// subsumesResolvents takes the resolvents on the lemma's positive literals.
func (set *implicates) subsumesResolvents(index int) error {
	var resolvent []cnf.Literal
	for _, pivot := range set.members[index].Literals {
		if pivot < 0 {
			continue
		}
		isPivot := func(l cnf.Literal) bool { return l.Variable() == pivot.Variable() }
		for _, other := range set.holding[(-pivot).Index()] {
			resolvent = append(resolvent[:0], set.members[index].Literals...)
			resolvent = append(resolvent, set.members[other].Literals...)
			if !set.subsumes(slices.DeleteFunc(resolvent, isPivot)) {
				return fmt.Errorf("no implicate subsumes the resolvent of implicates %d and %d", index+1, other+1)
			}
		}
	}
	return nil
}
