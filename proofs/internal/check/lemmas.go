package check

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A database holds a view's clauses and the lemmas that follow from them.
type database struct {
	view   *View
	lemmas [][]cnf.Literal // by ID less the first lemma's ID; nil once forgotten
	values assignment      // what is given, and what the latest derivation made true
	trail  []cnf.Literal
}

func newDatabase(view *View) *database {
	return &database{view: view, values: newAssignment(view.formula)}
}

// place returns where the lemma with this ID is kept.
func (d *database) place(id cnf.ClauseID) int { return int(id) - d.view.formula.Clauses() - 1 }

func (d *database) hasLemma(id cnf.ClauseID) bool {
	place := d.place(id)
	return place >= 0 && place < len(d.lemmas) && d.lemmas[place] != nil
}

// learn adds a lemma that follows by its hints. Its ID is a forgotten one or the
// next new one, so the table is never larger than the proof.
func (d *database) learn(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) error {
	place := d.place(id)
	if place == len(d.lemmas) {
		d.lemmas = append(d.lemmas, nil)
	}
	if place < 0 || place >= len(d.lemmas) || d.lemmas[place] != nil {
		return fmt.Errorf("lemma %d: the ID is neither a forgotten one nor the next new one", id)
	}
	if err := d.follows(literals, hints); err != nil {
		return fmt.Errorf("lemma %d: %w", id, err)
	}
	d.lemmas[place] = append([]cnf.Literal{}, literals...) // not nil, even if it is empty
	return nil
}

// follows makes the literals false and propagates along the hints to a conflict.
// Then no model makes them all false.
func (d *database) follows(literals []cnf.Literal, hints []cnf.ClauseID) error {
	for _, l := range d.trail {
		d.values.unset(l)
	}
	d.trail = d.trail[:0]
	for _, l := range literals {
		if err := d.assume(-l); err != nil {
			return err
		}
	}
	for index, hint := range hints {
		clause, err := d.clause(hint)
		if err != nil {
			return err
		}
		if index == len(hints)-1 {
			return d.values.falsifies(hint, clause, 0)
		}
		unit := slices.IndexFunc(clause, func(l cnf.Literal) bool { return !d.values.isFalse(l) })
		if unit < 0 {
			return fmt.Errorf("hint %d is a conflict, but more hints follow", hint)
		}
		if err := d.values.falsifies(hint, clause[unit+1:], 0); err != nil {
			return err
		}
		if err := d.assume(clause[unit]); err != nil {
			return err
		}
	}
	return fmt.Errorf("there are no hints")
}

func (d *database) assume(l cnf.Literal) error {
	d.trail = append(d.trail, l)
	return d.values.assign(l)
}

func (d *database) forget(ids []cnf.ClauseID) error {
	for _, id := range ids {
		if !d.hasLemma(id) {
			return fmt.Errorf("there is no lemma %d to forget", id)
		}
		d.lemmas[d.place(id)] = nil
	}
	return nil
}

// Refutes confirms lemmas that each follow by the hinted unit propagation, as in
// LRAT, and end in the empty clause.
func (v *View) Refutes(refutation []certificate.Lemma) error {
	return v.refutesGiven(nil, nil, refutation)
}

// refutesGiven confirms that no model makes these literals false and satisfies these
// further clauses, which are numbered as the first lemmas would be.
func (v *View) refutesGiven(falses []cnf.Literal, clauses [][]cnf.Literal, refutation []certificate.Lemma) error {
	if len(refutation) == 0 || len(refutation[len(refutation)-1].Literals) > 0 {
		return fmt.Errorf("the refutation does not end in the empty clause")
	}
	known := newDatabase(v)
	for _, l := range falses {
		known.values.set(-l)
	}
	for _, clause := range clauses {
		known.lemmas = append(known.lemmas, append([]cnf.Literal{}, clause...)) // not nil, even if it is empty
	}
	for _, lemma := range refutation {
		id := cnf.ClauseID(v.formula.Clauses() + 1 + len(known.lemmas))
		if err := known.learn(id, lemma.Literals, lemma.Hints); err != nil {
			return err
		}
	}
	return nil
}
