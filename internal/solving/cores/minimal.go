// Package cores finds minimal unsatisfiable subsets (MUSes): one, all or a smallest. It also finds each
// clause's role in them, and decides whether a formula is one. A "correction" is a correction set (MCS, if minimal).
package cores

import (
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Minimal returns a model if the formula has one, and otherwise a core. That is a set of
// the grouping's rules, or of clauses if the grouping is nil.
func Minimal(formula *cnf.Formula, grouping *certificate.Grouping, work *budget.Budget) (*certificate.MinimalCore, []cnf.Literal, error) {
	return newMembers(formula, grouping).findCore(nil, work)
}

// findCore returns a core or else a model. The memory is nil for the only core of a run.
func (m members) findCore(known *memory, work *budget.Budget) (*certificate.MinimalCore, []cnf.Literal, error) {
	if m.grouping != nil {
		return m.findCoreOfRules(work)
	}
	formula := m.formula
	model, lemmas, err := search.Decide(formula, work)
	if lemmas == nil {
		return nil, model, err
	}
	cited, lemmas, err := trim(formula, lemmas, work)
	if err != nil {
		return nil, nil, err
	}
	part, err := subformula.NewCopier(formula).Copy(cited, formula.Clause)
	if err != nil {
		return nil, nil, err
	}
	rotations, err := shrink(part, part.PartClause(lastPremise(formula, lemmas)), known, work)
	if err != nil {
		return nil, nil, err
	}
	var core []cnf.ClauseID
	for _, rotation := range rotations {
		core = append(core, part.WholeClause(rotation.Clause))
	}
	slices.Sort(core)
	minimal := subformula.Keeping(formula, core)
	if len(core) < len(cited) {
		if _, lemmas, err = search.Decide(minimal, work); err != nil {
			return nil, nil, err
		}
	}
	return &certificate.MinimalCore{Clauses: core, Refutation: lemmas, Rotations: wholeRotations(part, rotations, minimal)}, nil, nil
}

// trim refutes the cited clauses afresh, for as long as that gets rid of a tenth of them.
func trim(formula *cnf.Formula, lemmas []certificate.Lemma, work *budget.Budget) ([]cnf.ClauseID, []certificate.Lemma, error) {
	for before := formula.Clauses(); ; {
		cited := refutation.Premises(formula, lemmas)
		if 10*len(cited) > 9*before {
			return cited, lemmas, nil
		}
		var err error
		if _, lemmas, err = search.Decide(subformula.Keeping(formula, cited), work); err != nil {
			return nil, nil, err
		}
		before = len(cited)
	}
}

// lastPremise returns the last clause of the formula that a refutation cites. If unit
// propagation found the refutation, as in any Horn formula, that is its conflict. The
// other cited clauses then force every variable, and rotation reaches them all from there.
func lastPremise(formula *cnf.Formula, lemmas []certificate.Lemma) cnf.ClauseID {
	for _, lemma := range slices.Backward(lemmas) {
		for _, hint := range slices.Backward(lemma.Hints) {
			if formula.HasClause(hint) {
				return hint
			}
		}
	}
	panic("cores: a refutation cites no clause")
}

// shrink tries to delete each clause of an unsatisfiable part, one of them first, and
// returns a rotation for each that has to stay.
func shrink(part subformula.Part, first cnf.ClauseID, known *memory, work *budget.Budget) ([]certificate.Rotation, error) {
	probe, err := newProber(part, work)
	if err != nil {
		return nil, err
	}
	walk := newRotator(part.Formula)
	keep := func(found []certificate.Rotation) {
		for _, rotation := range found {
			probe.settle(rotation.Clause, true)
		}
	}
	for index, id := range append([]cnf.ClauseID{first}, subformula.IDs(part.Formula)...) {
		if index == 1 { // no sooner, as the first rotation would stop at the replayed clauses
			keep(known.replay(part, walk))
		}
		if walk.statuses[id] != undecided {
			continue
		}
		if known == nil {
			work.Status("shrinking %d clauses, of which %d must stay so far", part.Clauses(), len(walk.rotations))
		}
		model := known.recall(part, id, walk)
		if model == nil {
			if model, err = probe.without(id); err != nil {
				return nil, err
			}
			known.keepFromPart(part, id, model)
		}
		if model == nil {
			for _, unused := range probe.unused() {
				walk.drop(unused)
				probe.settle(unused, false)
			}
			continue
		}
		found, err := walk.rotate(model, id, work)
		if err != nil {
			return nil, err
		}
		keep(found)
	}
	return walk.rotations, nil
}

// wholeRotations renumbers a part's rotations, and leaves out the variables that the core lacks.
func wholeRotations(part subformula.Part, rotations []certificate.Rotation, core *cnf.Formula) []certificate.Rotation {
	occurs := occurring(core)
	for index, rotation := range rotations {
		flips := rotation.Flip[:0]
		for _, v := range rotation.Flip {
			if whole := part.WholeVariable(v); occurs[whole] {
				flips = append(flips, whole)
			}
		}
		rotations[index] = certificate.Rotation{Clause: part.WholeClause(rotation.Clause), Flip: flips}
	}
	return rotations
}

// Deficiency returns the number of clauses less the number of variables in them.
func Deficiency(formula *cnf.Formula) int {
	deficiency := 0
	for range formula.All() {
		deficiency++
	}
	for _, occurs := range occurring(formula) {
		if occurs {
			deficiency--
		}
	}
	return deficiency
}

func occurring(formula *cnf.Formula) []bool {
	occurs := make([]bool, formula.Variables()+1)
	for _, clause := range formula.All() {
		for _, l := range clause {
			occurs[l.Variable()] = true
		}
	}
	return occurs
}
