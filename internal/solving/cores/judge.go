package cores

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/solving/cores/singular"
	"github.com/satcert/satcert/internal/solving/refutation"
	"github.com/satcert/satcert/internal/solving/search"
	"github.com/satcert/satcert/internal/structure/subformula"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Judgement has a Model, or else a Refutation. That does without the clause Spare,
// or else Rotations show that every clause is needed.
type Judgement struct {
	Model      []cnf.Literal
	Refutation []certificate.Lemma
	Spare      cnf.ClauseID
	Rotations  []certificate.Rotation
}

// Judge finds whether the formula is unsatisfiable and needs every clause for that.
// It searches only the residue of the given reduction of the formula.
func Judge(formula *cnf.Formula, reduction *singular.Reduction, work *budget.Budget) (Judgement, error) {
	found, err := Status(reduction, work)
	if err != nil || found.Refutation == nil {
		return found, err
	}
	return JudgeRefuted(formula, reduction, found.Refutation, work)
}

// Status is the first half of Judge. It gives only a model or a refutation.
func Status(reduction *singular.Reduction, work *budget.Budget) (Judgement, error) {
	model, lemmas, err := search.Decide(reduction.Residue.Formula, work)
	switch {
	case err != nil:
		return Judgement{}, err
	case model != nil:
		return Judgement{Model: reduction.LiftModel(model, 0)}, nil
	}
	return Judgement{Refutation: reduction.LiftRefutation(lemmas)}, nil
}

// JudgeRefuted is Judge with a refutation of the whole formula in hand.
func JudgeRefuted(formula *cnf.Formula, reduction *singular.Reduction, lemmas []certificate.Lemma, work *budget.Budget) (Judgement, error) {
	if spare := firstUncited(formula, lemmas); spare != 0 {
		return Judgement{Spare: spare, Refutation: lemmas}, nil
	}
	rotations, spare, err := rotateAll(formula, reduction, lastPremise(formula, lemmas), work)
	switch {
	case err != nil:
		return Judgement{}, err
	case spare != 0:
		return refuteWithout(reduction, spare, work)
	}
	return Judgement{Refutation: lemmas, Rotations: rotations}, nil
}

// firstUncited returns a clause that the refutation does without, or 0.
func firstUncited(formula *cnf.Formula, lemmas []certificate.Lemma) cnf.ClauseID {
	cited := refutation.Premises(formula, lemmas)
	for id := range formula.All() {
		if len(cited) == 0 || cited[0] != id {
			return id
		}
		cited = cited[1:]
	}
	return 0
}

// rotateAll returns a rotation for every clause, or else a clause of the residue that
// is not needed.
func rotateAll(formula *cnf.Formula, reduction *singular.Reduction, first cnf.ClauseID, work *budget.Budget) ([]certificate.Rotation, cnf.ClauseID, error) {
	probe, err := newProber(reduction.Residue, work)
	if err != nil {
		return nil, 0, err
	}
	walk, liftSteps := newRotator(formula), reduction.LiftSteps()
	for _, id := range append([]cnf.ClauseID{first}, subformula.IDs(formula)...) {
		if walk.statuses[id] != undecided {
			continue
		}
		heir := reduction.Heir(id)
		model, err := probe.without(heir)
		if model == nil {
			return nil, heir, err
		}
		walk.steps += liftSteps
		found, err := walk.rotate(reduction.LiftModel(model, id), id, work)
		if err != nil {
			return nil, 0, err
		}
		// After an elimination, other clauses may still have to probe the same heir.
		if reduction.IsNone() {
			for _, rotation := range found {
				probe.settle(reduction.Heir(rotation.Clause), true)
			}
		}
	}
	return walk.rotations, 0, nil
}

// refuteWithout proves that a clause of the residue is spare, and so the clause of the
// formula whose slot it has.
func refuteWithout(reduction *singular.Reduction, spare cnf.ClauseID, work *budget.Budget) (Judgement, error) {
	_, lemmas, err := search.Decide(reduction.Residue.Derive(func(id cnf.ClauseID) bool { return id != spare }, nil), work)
	if err != nil {
		return Judgement{}, err
	}
	return Judgement{Spare: reduction.Residue.WholeClause(spare), Refutation: reduction.LiftRefutation(lemmas)}, nil
}
