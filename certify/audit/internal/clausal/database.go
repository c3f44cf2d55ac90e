package clausal

import (
	"errors"
	"math"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// A database holds the formula's clauses under their own IDs, then each lemma
// with its hints, and an assignment to work in.
type database struct {
	formula  *cnf.Formula
	literals []cnf.Literal
	hints    []cnf.ClauseID
	ends     []end // clause i lies between ends i-1 and i
	// live is false for a deleted clause, and for a tautology, which never propagates.
	live []bool
	// empty is the ID of an empty clause, or 0.
	empty cnf.ClauseID

	// fresh numbers the proof's own variables densely, after the formula's.
	fresh map[int64]cnf.Variable
	// holding lists the clauses of each literal. Only a RAT step needs it.
	holding map[cnf.Literal][]cnf.ClauseID
	indexed cnf.ClauseID

	values  []int8 // by literal index: 1 if true, -1 if false
	seen    []bool // by literal index, false between calls
	trail   []cnf.Literal
	scratch []cnf.Literal
}

type end struct{ literals, hints int }

func newDatabase(formula *cnf.Formula) *database {
	size := 2*formula.Variables() + 1
	d := &database{
		formula: formula, ends: []end{{}}, live: []bool{false},
		fresh: map[int64]cnf.Variable{}, values: make([]int8, size), seen: make([]bool, size),
	}
	for id := cnf.ClauseID(1); int(id) <= formula.Clauses(); id++ {
		if formula.HasClause(id) {
			d.store(formula.Clause(id), nil, true)
		} else {
			d.store(nil, nil, false)
		}
	}
	return d
}

func (d *database) last() cnf.ClauseID { return cnf.ClauseID(len(d.live) - 1) }

func (d *database) clause(id cnf.ClauseID) []cnf.Literal {
	return d.literals[d.ends[id-1].literals:d.ends[id].literals]
}

func (d *database) hintsOf(id cnf.ClauseID) []cnf.ClauseID {
	return d.hints[d.ends[id-1].hints:d.ends[id].hints]
}

func (d *database) store(clause []cnf.Literal, hints []cnf.ClauseID, live bool) cnf.ClauseID {
	d.literals, d.hints = append(d.literals, clause...), append(d.hints, hints...)
	d.ends, d.live = append(d.ends, end{len(d.literals), len(d.hints)}), append(d.live, live)
	if live && len(clause) == 0 && d.empty == 0 {
		d.empty = d.last()
	}
	return d.last()
}

var errTooLarge = errors.New("the proof has more clauses or variables than 31 bits can number")

// normalize returns a step's literals in the database's numbers, each once and in
// their order. They are valid until the next call.
func (d *database) normalize(literals []int64) (clause []cnf.Literal, isTautology bool, err error) {
	// Each variable may yet get a unit clause.
	if len(d.live)+len(d.values)+2*len(literals) >= math.MaxInt32 {
		return nil, false, errTooLarge
	}
	clause = d.scratch[:0]
	for _, number := range literals {
		l := d.variable(max(number, -number)).Literal(number > 0)
		if isTautology = isTautology || d.seen[(-l).Index()]; !d.seen[l.Index()] {
			d.seen[l.Index()], clause = true, append(clause, l)
		}
	}
	d.mark(clause, false)
	d.scratch = clause
	return clause, isTautology, nil
}

func (d *database) mark(clause []cnf.Literal, seen bool) {
	for _, l := range clause {
		d.seen[l.Index()] = seen
	}
}

func (d *database) variable(number int64) cnf.Variable {
	if number <= int64(d.formula.Variables()) {
		return cnf.Variable(number)
	}
	if d.fresh[number] == 0 {
		d.values, d.seen = append(d.values, 0, 0), append(d.seen, false, false)
		d.fresh[number] = cnf.Variable(len(d.values) / 2)
	}
	return d.fresh[number]
}

func (d *database) value(l cnf.Literal) int8 { return d.values[l.Index()] }

func (d *database) hasTrue(literals []cnf.Literal) bool {
	return slices.ContainsFunc(literals, func(l cnf.Literal) bool { return d.value(l) > 0 })
}

func (d *database) assign(l cnf.Literal) {
	d.values[l.Index()], d.values[(-l).Index()] = 1, -1
	d.trail = append(d.trail, l)
}

func (d *database) backtrack(length int) {
	for _, l := range d.trail[length:] {
		d.values[l.Index()], d.values[(-l).Index()] = 0, 0
	}
	d.trail = d.trail[:length]
}

// An effect is what a hint does under the assignment.
type effect int

const (
	conflicts effect = iota
	propagates
	leavesTwoOpen
	isSatisfied
)

// follow makes the clause's last open literal true, if it has exactly one.
func (d *database) follow(clause []cnf.Literal) effect {
	var open int
	var unit cnf.Literal
	for _, l := range clause {
		if value := d.value(l); value > 0 {
			return isSatisfied
		} else if value == 0 {
			open, unit = open+1, l
		}
	}
	switch open {
	case 0:
		return conflicts
	case 1:
		d.assign(unit)
		return propagates
	}
	return leavesTwoOpen
}

// resolvesAway reports whether each live clause with the pivot's negation passes
// the test, which is given the clause's other literals.
func (d *database) resolvesAway(pivot cnf.Literal, test func(others []cnf.Literal) bool) bool {
	if d.holding == nil {
		d.holding = map[cnf.Literal][]cnf.ClauseID{}
	}
	for d.indexed < d.last() {
		d.indexed++
		for _, l := range d.clause(d.indexed) {
			d.holding[l] = append(d.holding[l], d.indexed)
		}
	}
	d.holding[-pivot] = slices.DeleteFunc(d.holding[-pivot], func(id cnf.ClauseID) bool { return !d.live[id] })
	for _, id := range d.holding[-pivot] {
		if !test(slices.DeleteFunc(slices.Clone(d.clause(id)), func(l cnf.Literal) bool { return l == -pivot })) {
			return false
		}
	}
	return true
}

// refutation returns the lemmas that the empty clause needs, numbered anew.
//
// Literals on the proof's own variables are dropped. No clause of the formula has
// one, so by induction each lemma still follows, by some of its hints.
func (d *database) refutation() []certificate.Lemma {
	given := cnf.ClauseID(d.formula.Clauses())
	if d.empty <= given {
		return []certificate.Lemma{{Literals: []cnf.Literal{}, Hints: []cnf.ClauseID{d.empty}}}
	}
	needed := make([]bool, d.empty+1)
	needed[d.empty] = true
	for id := d.empty; id > given; id-- {
		if needed[id] {
			for _, hint := range d.hintsOf(id) {
				needed[hint] = true
			}
		}
	}
	var lemmas []certificate.Lemma
	renumbered := make([]cnf.ClauseID, d.empty+1)
	for id := range d.empty + 1 {
		if renumbered[id] = id; id > given && needed[id] {
			lemmas = append(lemmas, d.strictLemma(id, lemmas, renumbered))
			renumbered[id] = given + cnf.ClauseID(len(lemmas))
		}
	}
	return lemmas
}

// strictLemma keeps the hints that propagate, up to the first conflict. It works
// in place, so the database is spent afterwards.
func (d *database) strictLemma(id cnf.ClauseID, earlier []certificate.Lemma, renumbered []cnf.ClauseID) certificate.Lemma {
	lemma := certificate.Lemma{
		Literals: slices.DeleteFunc(d.clause(id), func(l cnf.Literal) bool { return !d.formula.HasLiteral(l) }),
		Hints:    d.hintsOf(id)[:0],
	}
	d.backtrack(0)
	for _, l := range lemma.Literals {
		d.assign(-l)
	}
	for _, hint := range d.hintsOf(id) {
		hint = renumbered[hint]
		clause := d.clause(hint)
		if place := int(hint) - d.formula.Clauses() - 1; place >= 0 {
			clause = earlier[place].Literals
		}
		did := d.follow(clause)
		if did == conflicts || did == propagates {
			lemma.Hints = append(lemma.Hints, hint)
		}
		if did == conflicts {
			break
		}
	}
	return lemma
}
