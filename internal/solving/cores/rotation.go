package cores

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A status is what is known about a clause's place in the core.
type status uint8

const (
	undecided status = iota
	necessary
	dropped
)

// A rotator does model rotation: from an assignment that falsifies only one clause,
// flipping a variable of that clause often gives the same for another. It walks depth
// first, so the flips that it writes down are at most twice the clauses that it finds.
type rotator struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	statuses    []status
	rotations   []certificate.Rotation

	values []bool
	// Each clause's true variables, and each variable's clauses in which it is the only
	// true one. With these a flip is judged in constant time, and only good ones are made.
	supports []tally[cnf.Variable]
	breaks   []tally[cnf.ClauseID]

	// differs marks the variables whose value is not that of the last rotation.
	differs []bool
	flipped []cnf.Variable
	steps   int64
}

// A tally is a set of which only the size is known, and the member if there is just one.
type tally[T ~int32] struct {
	size int32
	only T
}

func (t *tally[T]) change(member T, by int32) { t.size, t.only = t.size+by, t.only^member }

func newRotator(formula *cnf.Formula) *rotator {
	variables, clauses := formula.Variables()+1, formula.Clauses()+1
	r := &rotator{
		formula: formula, occurrences: formula.Occurrences(),
		statuses: make([]status, clauses), supports: make([]tally[cnf.Variable], clauses),
		values: make([]bool, variables), differs: make([]bool, variables), breaks: make([]tally[cnf.ClauseID], variables),
	}
	for id, clause := range formula.All() {
		for _, l := range clause {
			if l < 0 {
				r.support(id, l.Variable(), 1)
			}
		}
	}
	return r
}

func (r *rotator) countBreak(id cnf.ClauseID, by int32) {
	if support := r.supports[id]; support.size == 1 && r.statuses[id] != dropped {
		r.breaks[support.only].change(id, by)
	}
}

func (r *rotator) support(id cnf.ClauseID, v cnf.Variable, by int32) {
	r.countBreak(id, -1)
	r.supports[id].change(v, by)
	r.countBreak(id, 1)
}

func (r *rotator) drop(id cnf.ClauseID) {
	r.countBreak(id, -1)
	r.statuses[id] = dropped
}

func (r *rotator) flip(v cnf.Variable) {
	r.values[v], r.differs[v], r.flipped = !r.values[v], !r.differs[v], append(r.flipped, v)
	l := v.Literal(r.values[v])
	gaining, losing := r.occurrences.Of(l), r.occurrences.Of(-l)
	for _, id := range gaining {
		r.support(id, v, 1)
	}
	for _, id := range losing {
		r.support(id, v, -1)
	}
	r.steps += int64(4 * (1 + len(gaining) + len(losing)))
}

// record notes that the current assignment falsifies this clause alone.
func (r *rotator) record(id cnf.ClauseID) {
	rotation := certificate.Rotation{Clause: id}
	for _, v := range r.flipped {
		if r.differs[v] {
			r.differs[v], rotation.Flip = false, append(rotation.Flip, v)
		}
	}
	r.statuses[id], r.flipped, r.rotations = necessary, r.flipped[:0], append(r.rotations, rotation)
}

// rotate starts from an assignment that falsifies only the given clause, and returns
// the rotations that it adds, that clause's first.
func (r *rotator) rotate(model []cnf.Literal, id cnf.ClauseID, work *budget.Budget) ([]certificate.Rotation, error) {
	r.steps += int64(len(model))
	for _, l := range model {
		if r.values[l.Variable()] != (l > 0) {
			r.flip(l.Variable())
		}
	}
	type frame struct {
		untried []cnf.Literal
		entered cnf.Variable
	}
	known := len(r.rotations)
	r.record(id)
	for stack := []frame{{untried: r.formula.Clause(id)}}; len(stack) > 0; {
		if err := work.Spend(r.steps); err != nil {
			return nil, err
		}
		r.steps = 4
		top := &stack[len(stack)-1]
		if len(top.untried) == 0 {
			if stack = stack[:len(stack)-1]; len(stack) > 0 {
				r.flip(top.entered)
			}
			continue
		}
		v := top.untried[0].Variable()
		top.untried = top.untried[1:]
		if broken := r.breaks[v]; broken.size == 1 && r.statuses[broken.only] == undecided {
			r.flip(v)
			r.record(broken.only)
			stack = append(stack, frame{r.formula.Clause(broken.only), v})
		}
	}
	return r.rotations[known:], nil
}
