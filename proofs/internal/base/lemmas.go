package base

import (
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A Database holds a view's clauses and the lemmas that follow from them.
type Database struct {
	View   *View
	lemmas [][]cnf.Literal // by ID less the first lemma's ID; nil once forgotten
	values Assignment      // what is given, and what the latest derivation made true
	trail  []cnf.Literal
}

// NewDatabase starts with no lemma.
func NewDatabase(view *View) *Database {
	return &Database{View: view, values: NewAssignment(view.Formula)}
}

// place returns where the lemma with this ID is kept.
func (d *Database) place(id cnf.ClauseID) int { return int(id) - d.View.Formula.Clauses() - 1 }

// HasLemma reports whether the ID is that of a lemma which is not forgotten.
func (d *Database) HasLemma(id cnf.ClauseID) bool {
	place := d.place(id)
	return place >= 0 && place < len(d.lemmas) && d.lemmas[place] != nil
}

// Learn adds a lemma that follows by its hints. Its ID is a forgotten one or the
// next new one, so the table is never larger than the proof.
func (d *Database) Learn(id cnf.ClauseID, literals []cnf.Literal, hints []cnf.ClauseID) error {
	place := d.place(id)
	if place == len(d.lemmas) {
		d.lemmas = append(d.lemmas, nil)
	}
	if place < 0 || place >= len(d.lemmas) || d.lemmas[place] != nil {
		return fmt.Errorf("lemma %d: the ID is neither a forgotten one nor the next new one", id)
	}
	if err := d.Follows(literals, hints); err != nil {
		return fmt.Errorf("lemma %d: %w", id, err)
	}
	d.lemmas[place] = append([]cnf.Literal{}, literals...) // not nil, even if it is empty
	return nil
}

// Follows makes the literals false and propagates along the hints to a conflict.
// Then no model makes them all false.
func (d *Database) Follows(literals []cnf.Literal, hints []cnf.ClauseID) error {
	d.values.UnsetAll(d.trail)
	d.trail = d.trail[:0]
	for _, l := range literals {
		if err := d.assume(-l); err != nil {
			return err
		}
	}
	for index, hint := range hints {
		clause, err := d.Clause(hint)
		if err != nil {
			return err
		}
		if index == len(hints)-1 {
			return d.values.Falsifies(hint, clause, 0)
		}
		unit := slices.IndexFunc(clause, func(l cnf.Literal) bool { return !d.values.IsFalse(l) })
		if unit < 0 {
			return fmt.Errorf("hint %d is a conflict, but more hints follow", hint)
		}
		if err := d.values.Falsifies(hint, clause[unit+1:], 0); err != nil {
			return err
		}
		if err := d.assume(clause[unit]); err != nil {
			return err
		}
	}
	return fmt.Errorf("there are no hints")
}

func (d *Database) assume(l cnf.Literal) error {
	d.trail = append(d.trail, l)
	return d.values.Assign(l)
}

// Forget drops lemmas, and frees their IDs.
func (d *Database) Forget(ids []cnf.ClauseID) error {
	for _, id := range ids {
		if !d.HasLemma(id) {
			return fmt.Errorf("there is no lemma %d to forget", id)
		}
		d.lemmas[d.place(id)] = nil
	}
	return nil
}

// Refutes confirms lemmas that each follow by the hinted unit propagation, as in
// LRAT, and end in the empty clause.
//
//satcert:proves unsatisfiable
func (v *View) Refutes(refutation []certificate.Lemma) error {
	return RefutesGiven(v, nil, nil, refutation)
}

// RefutesGiven confirms that no model makes these literals false and satisfies these
// further clauses, which are numbered as the first lemmas would be.
func RefutesGiven(v *View, falses []cnf.Literal, clauses [][]cnf.Literal, refutation []certificate.Lemma) error {
	known := NewDatabase(v)
	for _, l := range falses {
		known.values.Set(-l)
	}
	return known.Refutes(clauses, refutation)
}

// Refutes puts the clauses in place of the lemmas, and confirms that they have no
// model in common with the view.
func (d *Database) Refutes(clauses [][]cnf.Literal, refutation []certificate.Lemma) error {
	if len(refutation) == 0 || len(refutation[len(refutation)-1].Literals) > 0 {
		return fmt.Errorf("the refutation does not end in the empty clause")
	}
	d.lemmas = nil
	for _, clause := range clauses {
		d.lemmas = append(d.lemmas, append([]cnf.Literal{}, clause...)) // not nil, even if it is empty
	}
	for _, lemma := range refutation {
		id := cnf.ClauseID(d.View.Formula.Clauses() + 1 + len(d.lemmas))
		if err := d.Learn(id, lemma.Literals, lemma.Hints); err != nil {
			return err
		}
	}
	return nil
}
