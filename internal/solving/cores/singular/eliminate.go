// Package singular does singular resolution: it eliminates each variable that has a
// literal in only one clause, and carries models and refutations back. That keeps both
// minimal unsatisfiability and the deficiency. It takes MU(1) to the empty clause, and
// MU(2) to a cycle of implications with two long clauses.
package singular

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/cnf"
)

// keepSteps is charged for each literal of a resolvent, so that a budget bounds memory too.
const keepSteps = 32

// A Reduction is a formula after some eliminations. A resolvent takes the slot of its
// side clause, and slots are numbered as the formula's clauses.
type Reduction struct {
	// Residue has the clauses that are left. It is satisfiable just if the formula is.
	Residue subformula.Part

	formula *cnf.Formula
	log     *refutation.Log
	slots   []cnf.ClauseID // the clause or lemma in each, or 0
	steps   []step
}

// A step resolved the main clause, the only one with the pivot, with each side clause.
type step struct {
	pivot     cnf.Literal
	main      []cnf.Literal
	mainSlot  cnf.ClauseID
	firstSide cnf.ClauseID
}

// None returns the reduction that eliminates nothing.
func None(formula *cnf.Formula) (*Reduction, error) {
	r := newReduction(formula)
	return r, r.copyResidue()
}

// Eliminate returns a reduction after which no literal is in exactly one clause.
func Eliminate(formula *cnf.Formula, work *budget.Budget) (*Reduction, error) {
	literals := 2*formula.Variables() + 1
	e := eliminator{
		Reduction: newReduction(formula),
		holders:   make([][]cnf.ClauseID, literals), counts: make([]int32, literals), inSide: make([]bool, literals),
	}
	for id, clause := range formula.All() {
		for _, l := range clause {
			e.add(l, id)
		}
	}
	for l := cnf.Literal(1); int(l) <= formula.Variables(); l++ {
		e.waiting = append(e.waiting, l, -l)
	}
	for at := 0; at < len(e.waiting); at++ {
		if pivot := e.waiting[at]; e.counts[pivot.Index()] == 1 {
			if err := e.eliminate(pivot, work); err != nil {
				return nil, err
			}
		}
	}
	return e.Reduction, e.copyResidue()
}

// IsNone reports whether nothing was eliminated.
func (r *Reduction) IsNone() bool { return len(r.steps) == 0 }

func newReduction(formula *cnf.Formula) *Reduction {
	r := &Reduction{formula: formula, log: refutation.NewLog(formula), slots: make([]cnf.ClauseID, formula.Clauses()+1)}
	for id := range formula.All() {
		r.slots[id] = id
	}
	return r
}

func (r *Reduction) literals(slot cnf.ClauseID) []cnf.Literal {
	if r.slots[slot] == slot {
		return r.formula.Clause(slot)
	}
	return r.log.Literals(r.slots[slot])
}

func (r *Reduction) isEmpty(slot cnf.ClauseID) bool { return r.slots[slot] == 0 }

func (r *Reduction) copyResidue() (err error) {
	r.Residue, err = subformula.NewCopier(r.formula).Copy(slices.DeleteFunc(subformula.IDs(r.formula), r.isEmpty), r.literals)
	return err
}

type eliminator struct {
	*Reduction
	// By literal: the slots that have held it, and how many still do.
	holders   [][]cnf.ClauseID
	counts    []int32
	waiting   []cnf.Literal
	inSide    []bool
	resolvent []cnf.Literal
}

func (e *eliminator) add(l cnf.Literal, slot cnf.ClauseID) {
	e.holders[l.Index()] = append(e.holders[l.Index()], slot)
	e.counts[l.Index()]++
}

func (e *eliminator) empty(slot cnf.ClauseID) {
	for _, l := range e.literals(slot) {
		if e.counts[l.Index()]--; e.counts[l.Index()] == 1 {
			e.waiting = append(e.waiting, l)
		}
	}
	e.slots[slot] = 0
}

func (e *eliminator) eliminate(pivot cnf.Literal, work *budget.Budget) error {
	mainSlot := slices.DeleteFunc(e.holders[pivot.Index()], e.isEmpty)[0]
	done := step{pivot: pivot, main: e.literals(mainSlot), mainSlot: mainSlot}
	for _, side := range slices.DeleteFunc(e.holders[(-pivot).Index()], e.isEmpty) {
		if err := work.Spend(keepSteps * int64(len(done.main)+len(e.literals(side)))); err != nil {
			return err
		}
		if e.resolve(done, side) && done.firstSide == 0 {
			done.firstSide = side
		}
	}
	e.empty(mainSlot)
	e.counts[(-pivot).Index()] = 0
	e.steps = append(e.steps, done)
	return nil
}

// resolve replaces a side clause by its resolvent, unless that is a tautology, in which
// case it drops the clause and returns false.
func (e *eliminator) resolve(with step, side cnf.ClauseID) bool {
	e.resolvent = e.resolvent[:0]
	for _, l := range e.literals(side) {
		if l != -with.pivot {
			e.inSide[l.Index()], e.resolvent = true, append(e.resolvent, l)
		}
	}
	old, tautology := len(e.resolvent), false
	for _, l := range with.main {
		tautology = tautology || e.inSide[(-l).Index()]
		if l != with.pivot && !e.inSide[l.Index()] {
			e.resolvent = append(e.resolvent, l)
		}
	}
	for _, l := range e.resolvent[:old] {
		e.inSide[l.Index()] = false
	}
	if tautology {
		e.empty(side)
		return false
	}
	for _, l := range e.resolvent[old:] {
		e.add(l, side)
	}
	e.slots[side] = e.log.Add(e.resolvent, []cnf.ClauseID{e.slots[with.mainSlot], e.slots[side]})
	return true
}
