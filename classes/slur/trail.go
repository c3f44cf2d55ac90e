package slur

import (
	"cmp"
	"slices"

	"github.com/satcert/satcert/internal/running/budget"
	"github.com/satcert/satcert/internal/structure/lists"
	"github.com/satcert/satcert/proofs/cnf"
)

// A trail propagates units on the formula's own clauses, and learns nothing.
type trail struct {
	formula     *cnf.Formula
	occurrences *cnf.Occurrences
	literals    []cnf.Literal
	counted     int            // how many of the literals falsified has taken in
	falsified   []int32        // by clause, its false literals
	isTrue      []bool         // by literal index
	reason      []cnf.ClauseID // by assigned variable; 0 for an assumption
	place       []int          // by assigned variable
	seen        []bool         // by variable; all false between calls
	steps       int64          // those that are not yet paid for
}

// newTrail propagates the formula's own units, and returns a clause that became false, or 0.
func newTrail(formula *cnf.Formula) (*trail, cnf.ClauseID) {
	size := formula.Variables() + 1
	t := &trail{
		formula: formula, occurrences: formula.Occurrences(), falsified: make([]int32, formula.Clauses()+1),
		isTrue: make([]bool, 2*size), reason: make([]cnf.ClauseID, size), place: make([]int, size), seen: make([]bool, size),
	}
	for id, clause := range formula.All() {
		if len(clause) < 2 && !t.force(id) {
			return t, id
		}
	}
	return t, t.assume()
}

func (t *trail) pay(work *budget.Budget) error {
	steps := t.steps
	t.steps = 0
	return work.Spend(steps)
}

func (t *trail) holds(l cnf.Literal) bool  { return t.isTrue[l.Index()] }
func (t *trail) isOpen(l cnf.Literal) bool { return !t.holds(l) && !t.holds(-l) }

func (t *trail) push(l cnf.Literal, reason cnf.ClauseID) {
	t.isTrue[l.Index()], t.reason[l.Variable()], t.place[l.Variable()] = true, reason, len(t.literals)
	t.literals = append(t.literals, l)
}

// force takes a clause with at most one literal that is not false, and reports whether it has one.
func (t *trail) force(id cnf.ClauseID) bool {
	clause := t.formula.Clause(id)
	t.steps += int64(len(clause))
	left := slices.IndexFunc(clause, func(l cnf.Literal) bool { return !t.holds(-l) })
	if left >= 0 && !t.holds(clause[left]) {
		t.push(clause[left], id)
	}
	return left >= 0
}

// assume makes the open ones of the literals true, and only then propagates. It returns
// a clause that became false, or 0.
func (t *trail) assume(literals ...cnf.Literal) (conflict cnf.ClauseID) {
	for _, l := range literals {
		t.steps++
		if t.isOpen(l) {
			t.push(l, 0)
		}
	}
	for ; t.counted < len(t.literals) && conflict == 0; t.counted++ {
		ids := t.occurrences.Of(-t.literals[t.counted])
		t.steps += int64(8 + 4*len(ids)) // with the undoing
		for _, id := range ids {
			t.falsified[id]++
			if conflict == 0 && int(t.falsified[id]) >= len(t.formula.Clause(id))-1 && !t.force(id) {
				conflict = id
			}
		}
	}
	return conflict
}

// undo shortens the trail to a length at which propagation had ended.
func (t *trail) undo(length int) {
	for _, l := range t.literals[length:t.counted] {
		for _, id := range t.occurrences.Of(-l) {
			t.falsified[id]--
		}
	}
	for _, l := range t.literals[length:] {
		t.isTrue[l.Index()] = false
	}
	t.literals, t.counted = t.literals[:length], length
}

// extend makes an open literal true, or else its negation. If both meet a conflict it
// reports false, and leaves the trail as it was.
func (t *trail) extend(l cnf.Literal) bool {
	length := len(t.literals)
	for _, value := range [...]cnf.Literal{l, -l} {
		if t.assume(value) == 0 {
			return true
		}
		t.undo(length)
	}
	return false
}

// explain returns the hints that lead to the clause and end with it. They take the
// assumptions for granted, and the literals before that place, which are returned too.
func (t *trail) explain(last cnf.ClauseID, start int) (hints []cnf.ClauseID, granted []cnf.Literal) {
	var reached []cnf.Literal
	visit := func(id cnf.ClauseID) {
		for _, l := range t.formula.Clause(id) {
			t.steps += 4
			if t.holds(-l) && !t.seen[l.Variable()] {
				t.seen[l.Variable()], reached = true, append(reached, -l)
			}
		}
	}
	visit(last)
	var derived []cnf.Variable
	for next := 0; next < len(reached); next++ {
		if variable := reached[next].Variable(); t.place[variable] < start {
			granted = append(granted, reached[next])
		} else if t.reason[variable] != 0 {
			derived = append(derived, variable)
			visit(t.reason[variable])
		}
	}
	for _, l := range reached {
		t.seen[l.Variable()] = false
	}
	slices.SortFunc(derived, func(a, b cnf.Variable) int { return cmp.Compare(t.place[a], t.place[b]) })
	hints = lists.Map(derived, func(variable cnf.Variable) cnf.ClauseID { return t.reason[variable] })
	return append(hints, last), granted
}
