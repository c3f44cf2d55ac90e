package cores

import (
	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/flipping"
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

// A ledger has what is known of each member, and a rotation for each that is necessary.
type ledger struct {
	statuses  []status
	rotations []certificate.Rotation
}

// A rotator does model rotation: from an assignment that falsifies only one clause,
// flipping a variable of that clause often gives the same for another. It walks depth
// first, so the flips that it writes down are at most twice the clauses that it finds.
type rotator struct {
	flipping.State
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	ledger

	// Each clause's true variables, combined by exclusive or, and each variable's clauses in
	// which it is the only true one. With these a flip is judged in constant time, and only
	// good ones are made.
	supporters []cnf.Variable
	breaks     []tally

	// differs marks the variables whose value is not that of the last rotation.
	differs []bool
	flipped []cnf.Variable
	steps   int64
}

// A tally is a set of which only the size is known, and the member if there is just one.
type tally struct {
	size int32
	only cnf.ClauseID
}

func newRotator(formula *cnf.Formula) *rotator {
	variables, clauses := formula.Variables()+1, formula.Clauses()+1
	r := &rotator{
		State: flipping.New(formula, nil), formula: formula, occurrences: formula.Occurrences(), ledger: ledger{statuses: make([]status, clauses)},
		supporters: make([]cnf.Variable, clauses), breaks: make([]tally, variables), differs: make([]bool, variables),
	}
	for id, clause := range formula.All() {
		for _, l := range clause {
			if l < 0 {
				r.supporters[id] ^= l.Variable()
			}
		}
		r.countBreak(id, r.Supports[id], 1)
	}
	return r
}

// countBreak adds a clause to its supporter's tally, or takes it off, if it has just one.
func (r *rotator) countBreak(id cnf.ClauseID, supports, by int32) {
	if supports == 1 && r.statuses[id] != dropped {
		breaks := &r.breaks[r.supporters[id]]
		breaks.size, breaks.only = breaks.size+by, breaks.only^id
	}
}

func (r *rotator) drop(id cnf.ClauseID) {
	r.countBreak(id, r.Supports[id], -1)
	r.statuses[id] = dropped
}

func (r *rotator) flip(v cnf.Variable) {
	r.Broken, r.Visits = r.Broken[:0], 0
	r.Flip(v)
	r.differs[v], r.flipped = !r.differs[v], append(r.flipped, v)
	r.recount(r.TrueLiteral(v), 1)
	r.recount(-r.TrueLiteral(v), -1)
	r.steps += int64(4 * (1 + r.Visits))
}

// recount follows a flip that has changed the supports of the literal's clauses by that much.
func (r *rotator) recount(l cnf.Literal, change int32) {
	for _, id := range r.occurrences.Of(l) {
		r.countBreak(id, r.Supports[id]-change, -1)
		r.supporters[id] ^= l.Variable()
		r.countBreak(id, r.Supports[id], 1)
	}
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
		if !r.IsTrue(l) {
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
