package singular

import (
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// LiftRefutation turns a refutation of the residue, which it overwrites, into one of
// the formula. The reduction can lift any number of them.
func (r *Reduction) LiftRefutation(lemmas []certificate.Lemma) []certificate.Lemma {
	log := r.log.Clone()
	ids := make([]cnf.ClauseID, 1, 1+r.Residue.Clauses()+len(lemmas))
	for id := range r.Residue.All() {
		ids = append(ids, r.slots[r.Residue.WholeClause(id)])
	}
	for _, lemma := range lemmas {
		for at, l := range lemma.Literals {
			lemma.Literals[at] = r.Residue.WholeLiteral(l)
		}
		for at, hint := range lemma.Hints {
			lemma.Hints[at] = ids[hint]
		}
		ids = append(ids, log.Adopt(lemma))
	}
	return log.Finish(ids[len(ids)-1])
}

// Heir returns the clause of the residue that descends from a clause of the formula.
// Every clause that a lifted refutation cites has one.
func (r *Reduction) Heir(id cnf.ClauseID) cnf.ClauseID {
	slot, _ := r.descend(id)
	return r.Residue.PartClause(slot)
}

// descend also returns the steps at which the clause's descendant was the main clause.
func (r *Reduction) descend(slot cnf.ClauseID) (last cnf.ClauseID, asMain []int) {
	for index, step := range r.steps {
		if step.mainSlot == slot {
			slot, asMain = step.firstSide, append(asMain, index)
		}
	}
	return slot, asMain
}

// LiftModel turns a model of the residue into one of the formula, if except is 0.
// Otherwise it turns an assignment that falsifies only that clause's heir into one
// that falsifies only that clause.
func (r *Reduction) LiftModel(residual []cnf.Literal, except cnf.ClauseID) []cnf.Literal {
	model := make([]cnf.Literal, r.formula.Variables())
	for index := range model {
		model[index] = -cnf.Literal(index + 1)
	}
	set := func(l cnf.Literal) { model[l.Variable()-1] = l }
	isTrue := func(l cnf.Literal) bool { return model[l.Variable()-1] == l }
	for _, l := range residual {
		set(r.Residue.WholeLiteral(l))
	}
	_, asMain := r.descend(except)
	for index, step := range slices.Backward(r.steps) {
		// A false pivot satisfies every side clause. If the main clause is then false,
		// each side clause is as true without the pivot as its resolvent is.
		set(-step.pivot)
		if last := len(asMain) - 1; last >= 0 && asMain[last] == index {
			asMain = asMain[:last]
		} else if !slices.ContainsFunc(step.main, isTrue) {
			set(step.pivot)
		}
	}
	return model
}

// LiftSteps is about what one call of LiftModel costs.
func (r *Reduction) LiftSteps() int64 {
	steps := r.formula.Variables()
	for _, step := range r.steps {
		steps += 4 + len(step.main)
	}
	return int64(steps)
}
