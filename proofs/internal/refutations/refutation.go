// Package refutations checks refutations in the manner of LRAT, line by line.
package refutations

import (
	"errors"
	"fmt"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A Refuter checks the lines of a refutation. If the formula has a model, so have
// the clauses that it holds, after every line. So if it holds the empty clause, the
// formula has none. It shares no clause with any other checker, since its own need
// not follow from the formula. A line that it rejects adds and deletes nothing.
type Refuter struct {
	meter   *base.Meter
	held    [][]cnf.Literal // by ID; nil if no clause has it
	holders []int32         // by literal index: how many held clauses have the literal
	values  base.Assignment // empty between lines
	trail   []cnf.Literal
	result  certificate.RefutationResult
}

func Refutation(v *base.View, _ *certificate.Refutation, _ base.Options) (*Refuter, error) {
	values := base.NewAssignment(v.Formula)
	r := &Refuter{
		meter:   v.Meter,
		held:    make([][]cnf.Literal, v.Formula.Clauses()+1),
		holders: make([]int32, len(values)),
		values:  values,
	}
	for id, clause := range v.Clauses() {
		r.hold(id, clause)
	}
	return r, nil
}

// Result returns what the lines so far have established.
func (r *Refuter) Result() certificate.Result { return new(r.result) }

// Ended reports whether the empty clause is derived.
func (r *Refuter) Ended() bool { return r.result.End != "" }

// Line checks one line. The step at fault is a case of a RAT.
func (r *Refuter) Line(line *certificate.RefutationLine) (step int, err error) {
	defer r.undo(0)
	isLemma := line.Lemma != nil || line.ID != 0 || line.Hints != nil
	switch {
	case base.OneIf(isLemma)+base.OneIf(line.RAT != nil)+base.OneIf(line.Delete != nil) != 1:
		return 0, errors.New("a line has exactly one of lemma, rat and delete")
	case line.RAT != nil:
		return r.addRAT(line.RAT)
	case line.Delete != nil:
		return 0, r.delete(line.Delete)
	case line.Lemma == nil:
		return 0, errors.New("id and hints go with a lemma")
	}
	return 0, r.addLemma(line)
}

var errNoConflict = errors.New("the hints lead to no conflict")

// addLemma adds a clause that no model of the held ones makes false.
func (r *Refuter) addLemma(line *certificate.RefutationLine) error {
	if err := r.suppose(line.ID, line.Lemma); err != nil {
		return err
	}
	if err := r.conflicts(line.Hints); err != nil {
		return err
	}
	r.hold(line.ID, line.Lemma)
	r.result.Lemmas++
	if len(line.Lemma) == 0 {
		r.result.End = certificate.EndComplete
	}
	return nil
}

// addRAT adds a clause that a model of the held ones can be mended to satisfy. If
// the model makes it false, each case shows that a clause with the pivot's negation
// has another true literal. There are no other such clauses, so the pivot can flip.
func (r *Refuter) addRAT(rat *certificate.RAT) (step int, err error) {
	if len(rat.Literals) == 0 {
		return 0, errors.New("the empty clause has no pivot")
	}
	if err := r.suppose(rat.ID, rat.Literals); err != nil {
		return 0, err
	}
	if _, err := r.propagate(rat.Hints); err != nil {
		return 0, err
	}
	negation := -rat.Literals[0]
	if holders := int(r.holders[negation.Index()]); len(rat.Cases) != holders {
		return 0, fmt.Errorf("the number of cases is %d, and that of the clauses with %d is %d", len(rat.Cases), negation, holders)
	}
	for index, each := range rat.Cases {
		if index > 0 && each.Clause <= rat.Cases[index-1].Clause {
			return index + 1, errors.New("the cases are not in increasing order")
		}
		if err := r.resolves(negation, each); err != nil {
			return index + 1, err
		}
	}
	r.hold(rat.ID, rat.Literals)
	r.result.RATs++
	return 0, nil
}

// resolves checks that the case's clause holds the negation, and that its other
// literals cannot all be false.
func (r *Refuter) resolves(negation cnf.Literal, each certificate.RATCase) error {
	defer r.undo(len(r.trail))
	clause := r.clause(each.Clause)
	if clause == nil {
		return noClause(each.Clause)
	}
	r.meter.Charge(len(clause))
	if !slices.Contains(clause, negation) {
		return fmt.Errorf("clause %d does not hold %d", each.Clause, negation)
	}
	for _, l := range clause {
		if l == negation {
			continue
		}
		if r.values.IsTrue(l) {
			return nil
		}
		r.makeTrue(-l)
	}
	return r.conflicts(each.Hints)
}
