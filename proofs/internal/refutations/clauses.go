package refutations

import (
	"fmt"

	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// suppose checks the ID and the literals of a new clause, and makes them false. The
// bounds on new IDs and variables keep each table no larger than the proof.
func (r *Refuter) suppose(id cnf.ClauseID, literals []cnf.Literal) error {
	isNext := int(id) == len(r.held)
	isFree := id > 0 && int(id) < len(r.held) && r.held[id] == nil
	if !isNext && !isFree {
		return fmt.Errorf("the ID %d is neither a free one nor the next new one", id)
	}
	largest := len(r.values)/2 + len(literals)
	for _, l := range literals {
		variable := int(l.Variable())
		if variable < 1 || variable > largest {
			return fmt.Errorf("%d is no literal of the variables 1 to %d", l, largest)
		}
		for len(r.values)/2 < variable {
			r.values = append(r.values, false, false)
			r.holders = append(r.holders, 0, 0)
		}
		if r.values.IsTrue(l) || r.values.IsFalse(l) {
			return fmt.Errorf("variable %d comes twice", variable)
		}
		r.makeTrue(-l)
	}
	return nil
}

// hold keeps a clause that has no variable twice, so each holder counts once.
func (r *Refuter) hold(id cnf.ClauseID, literals []cnf.Literal) {
	if int(id) == len(r.held) {
		r.held = append(r.held, nil)
	}
	r.held[id] = append([]cnf.Literal{}, literals...) // not nil, even if it is empty
	for _, l := range literals {
		r.holders[l.Index()]++
	}
}

// delete drops clauses. A model of all of them is a model of the rest.
func (r *Refuter) delete(ids []cnf.ClauseID) error {
	for _, id := range ids {
		if r.clause(id) == nil {
			return noClause(id)
		}
	}
	for _, id := range ids {
		for _, l := range r.held[id] {
			r.holders[l.Index()]--
		}
		r.held[id] = nil
	}
	return nil
}

// clause returns nil if no held clause has the ID.
func (r *Refuter) clause(id cnf.ClauseID) []cnf.Literal {
	if id < 1 || int(id) >= len(r.held) {
		return nil
	}
	return r.held[id]
}

func noClause(id cnf.ClauseID) error { return fmt.Errorf("there is no clause %d", id) }

func (r *Refuter) conflicts(hints []cnf.ClauseID) error {
	isConflict, err := r.propagate(hints)
	if err == nil && !isConflict {
		return errNoConflict
	}
	return err
}

// propagate takes the hints in turn, up to one whose literals are all false. If all
// but one are, it makes that one true, as it is in every model that extends the
// assignment. Any other hint says nothing, and is passed over.
func (r *Refuter) propagate(hints []cnf.ClauseID) (isConflict bool, err error) {
	for _, hint := range hints {
		clause := r.clause(hint)
		if clause == nil {
			return false, noClause(hint)
		}
		r.meter.Charge(len(clause))
		left, unit := notFalse(r.values, clause)
		if left == 0 {
			return true, nil
		}
		if left == 1 {
			r.makeTrue(unit)
		}
	}
	return false, nil
}

// notFalse counts the literals that are not false, and adds them up, which gives
// the literal if there is just one. A branch here would often be mispredicted.
func notFalse(a base.Assignment, clause []cnf.Literal) (count int, sum cnf.Literal) {
	for _, l := range clause {
		one := 1 - base.OneIf(a.IsFalse(l))
		count += one
		sum += cnf.Literal(one) * l
	}
	return count, sum
}

// makeTrue takes a literal that is not false.
func (r *Refuter) makeTrue(l cnf.Literal) {
	if !r.values.IsTrue(l) {
		r.values.Set(l)
		r.trail = append(r.trail, l)
	}
}

func (r *Refuter) undo(length int) {
	r.values.UnsetAll(r.trail[length:])
	r.trail = r.trail[:length]
}
