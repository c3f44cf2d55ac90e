package check

import (
	"fmt"
	"iter"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Rules reach clauses and occurrence lists through this file and trueCounts alone,
// and a test holds them to it. Each accessor charges for one look at what it hands
// out, and may stop the check. A rule that keeps a slice pays for further looks.

// freePasses is how often a view may go over its formula before reading costs work.
// No honest witness needs more, so a formula is never refused for being large.
const freePasses = 8

// extent is the cost of one pass over the formula.
func extent(formula *cnf.Formula) int {
	return formula.Size() + formula.Clauses() + formula.Variables()
}

func newView(formula *cnf.Formula, meter *Meter) *View {
	v := &View{
		formula:     formula,
		meter:       meter,
		freeReading: freePasses * int64(extent(formula)),
		removed:     make([]bool, formula.Clauses()+1),
		values:      newAssignment(formula),
	}
	for range formula.All() {
		v.left++
	}
	return v
}

// read pays for reading that many numbers.
func (v *View) read(numbers int) {
	v.freeReading -= int64(numbers)
	if v.freeReading < 0 {
		v.meter.charge(numbers)
	}
}

// occurrences returns the formula's index. A tree asks for it at every split, so
// the view keeps it at hand.
func (v *View) occurrences() *cnf.Occurrences {
	if v.index == nil {
		v.index = v.formula.Occurrences()
	}
	return v.index
}

// clauses yields the clauses that are left.
func (v *View) clauses() iter.Seq2[cnf.ClauseID, []cnf.Literal] {
	return func(yield func(cnf.ClauseID, []cnf.Literal) bool) {
		v.read(v.formula.Size() + v.formula.Clauses())
		for id := cnf.ClauseID(1); int(id) < len(v.removed); id++ {
			if !v.has(id) {
				continue
			}
			if !yield(id, v.formula.Clause(id)) {
				return
			}
		}
	}
}

// clause returns a clause that a certificate names, which must be one that is left.
func (v *View) clause(id cnf.ClauseID) ([]cnf.Literal, error) {
	if !v.has(id) {
		return nil, notInQuestion(id)
	}
	return v.literals(id), nil
}

// literals returns a clause that is known to be in the formula.
func (v *View) literals(id cnf.ClauseID) []cnf.Literal {
	clause := v.formula.Clause(id)
	v.read(len(clause))
	return clause
}

// length returns the length of a clause that is known to be in the formula.
func (v *View) length(id cnf.ClauseID) int { return len(v.formula.Clause(id)) }

// holding returns the clauses of the whole formula that hold the literal.
func (v *View) holding(l cnf.Literal) []cnf.ClauseID {
	ids := v.occurrences().Of(l)
	v.read(len(ids))
	return ids
}

// holds reports whether a clause that is left holds the literal. It takes
// logarithmic time, so a chain may pass through a long clause many times.
func (v *View) holds(id cnf.ClauseID, l cnf.Literal) bool {
	if !v.has(id) || !v.formula.HasLiteral(l) {
		return false
	}
	v.read(1)
	if clause := v.formula.Clause(id); len(clause) <= 16 {
		return slices.Contains(clause, l)
	}
	_, found := slices.BinarySearch(v.occurrences().Of(l), id)
	return found
}

// under returns a new view of what an assignment leaves of the formula: the clauses
// that it does not satisfy, without their false literals. Its price covers the new
// view's free passes.
func (v *View) under(n *node) *View {
	v.meter.charge(2 * freePasses * extent(v.formula))
	if len(n.log) == 0 && !slices.Contains(v.removed, true) {
		return newView(v.formula, v.meter)
	}
	isUnsatisfied := func(id cnf.ClauseID) bool { return !n.counts.satisfies(id) }
	isNotFalse := func(l cnf.Literal) bool { return !n.values.isFalse(l) }
	return newView(v.formula.Derive(isUnsatisfied, isNotFalse), v.meter)
}

// clause returns a clause or a lemma that a proof cites. That is never free.
func (d *database) clause(id cnf.ClauseID) ([]cnf.Literal, error) {
	var clause []cnf.Literal
	switch {
	case d.view.has(id):
		clause = d.view.formula.Clause(id)
	case d.hasLemma(id):
		clause = d.lemmas[d.place(id)]
	case d.place(id) < 0:
		return nil, notInQuestion(id)
	default:
		return nil, fmt.Errorf("there is no clause or lemma %d", id)
	}
	d.view.meter.charge(len(clause))
	return clause, nil
}

// premise returns a clause or an earlier resolvent, and notes that it is used.
func (r *resolver) premise(id cnf.ClauseID) ([]cnf.Literal, error) {
	place := int(id) - r.view.formula.Clauses() - 1
	if place < 0 || place >= len(r.derived) {
		return r.view.clause(id)
	}
	r.used[place] = true
	r.view.meter.charge(len(r.derived[place]))
	return r.derived[place], nil
}

// copy returns a new view of the clauses that are left, with nothing assigned and
// nothing removed. Rules applied to it leave this view as it is.
func (v *View) copy() *View { return v.keeping(nil) }

// keeping is copy with only the literals that it accepts. Its price covers the new
// view's free passes.
func (v *View) keeping(accepts func(cnf.Literal) bool) *View {
	v.meter.charge(2 * freePasses * extent(v.formula))
	return newView(v.formula.Derive(v.has, accepts), v.meter)
}

// adopt makes this a new view of a draft, whose literals must be the formula's.
func (v *View) adopt(draft [][]cnf.Literal) error {
	edited, err := cnf.New(v.formula.Variables(), draft[1:])
	if err != nil {
		return err
	}
	v.meter.charge(4 * freePasses * extent(edited))
	isLeft := func(id cnf.ClauseID) bool { return draft[id] != nil }
	*v = *newView(edited.Derive(isLeft, nil), v.meter)
	return nil
}
