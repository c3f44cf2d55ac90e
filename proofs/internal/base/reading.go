package base

import (
	"fmt"
	"iter"
	"slices"

	"github.com/satcert/satcert/proofs/cnf"
)

// Draft returns a copy of each clause by its ID, with nil for one that is not left.
func (v *View) Draft() [][]cnf.Literal {
	clauses := make([][]cnf.Literal, len(v.removed))
	for id, clause := range v.Clauses() {
		clauses[id] = append([]cnf.Literal{}, clause...) // not nil, even if it is empty
	}
	return clauses
}

// Rules reach clauses and occurrence lists through this file and TrueCounts alone,
// and a test holds them to it. Each accessor charges for one look at what it hands
// out, and may stop the check. A rule that keeps a slice pays for further looks.

// freePasses is how often a view may go over its formula before reading costs work.
// No honest witness needs more, so a formula is never refused for being large.
const freePasses = 8

// Extent is the cost of one pass over the formula.
func Extent(formula *cnf.Formula) int {
	return formula.Size() + formula.Clauses() + formula.Variables()
}

// NewView returns a view of the whole formula, with nothing assigned.
func NewView(formula *cnf.Formula, meter *Meter) *View {
	v := &View{
		Formula:     formula,
		Meter:       meter,
		freeReading: freePasses * int64(Extent(formula)),
		removed:     make([]bool, formula.Clauses()+1),
		Values:      NewAssignment(formula),
	}
	for range formula.All() {
		v.left++
	}
	return v
}

// Read pays for reading that many numbers.
func (v *View) Read(numbers int) {
	v.freeReading -= int64(numbers)
	if v.freeReading < 0 {
		v.Meter.Charge(numbers)
	}
}

// occurrences returns the formula's index. A tree asks for it at every split, so
// the view keeps it at hand.
func (v *View) occurrences() *cnf.Occurrences {
	if v.index == nil {
		v.index = v.Formula.Occurrences()
	}
	return v.index
}

// Clauses yields the clauses that are left.
func (v *View) Clauses() iter.Seq2[cnf.ClauseID, []cnf.Literal] {
	return func(yield func(cnf.ClauseID, []cnf.Literal) bool) {
		v.Read(v.Formula.Size() + v.Formula.Clauses())
		for id := cnf.ClauseID(1); int(id) < len(v.removed); id++ {
			if !v.Has(id) {
				continue
			}
			if !yield(id, v.Formula.Clause(id)) {
				return
			}
		}
	}
}

// Clause returns a clause that a certificate names, which must be one that is left.
func (v *View) Clause(id cnf.ClauseID) ([]cnf.Literal, error) {
	if !v.Has(id) {
		return nil, NotInQuestion(id)
	}
	return v.Literals(id), nil
}

// Literals returns a clause that is known to be in the formula.
func (v *View) Literals(id cnf.ClauseID) []cnf.Literal {
	clause := v.Formula.Clause(id)
	v.Read(len(clause))
	return clause
}

// Length returns the length of a clause that is known to be in the formula.
func (v *View) Length(id cnf.ClauseID) int { return len(v.Formula.Clause(id)) }

// Holding returns the clauses of the whole formula that hold the literal.
func (v *View) Holding(l cnf.Literal) []cnf.ClauseID {
	ids := v.occurrences().Of(l)
	v.Read(len(ids))
	return ids
}

// Holds reports whether a clause that is left holds the literal. It takes
// logarithmic time, so a chain may pass through a long clause many times.
func (v *View) Holds(id cnf.ClauseID, l cnf.Literal) bool {
	if !v.Has(id) || !v.Formula.HasLiteral(l) {
		return false
	}
	v.Read(1)
	if clause := v.Formula.Clause(id); len(clause) <= 16 {
		return slices.Contains(clause, l)
	}
	_, found := slices.BinarySearch(v.occurrences().Of(l), id)
	return found
}

// Under returns a new view of what an assignment leaves of the formula: the clauses
// that it does not satisfy, without their false literals. Its price covers the new
// view's free passes.
func (v *View) Under(values Assignment, counts *TrueCounts) *View {
	v.Meter.Charge(2 * freePasses * Extent(v.Formula))
	if !slices.Contains(values, true) && !slices.Contains(v.removed, true) {
		return NewView(v.Formula, v.Meter)
	}
	isUnsatisfied := func(id cnf.ClauseID) bool { return !counts.Satisfies(id) }
	isNotFalse := func(l cnf.Literal) bool { return !values.IsFalse(l) }
	return NewView(v.Formula.Derive(isUnsatisfied, isNotFalse), v.Meter)
}

// Clause returns a clause or a lemma that a proof cites. That is never free.
func (d *Database) Clause(id cnf.ClauseID) ([]cnf.Literal, error) {
	var clause []cnf.Literal
	switch {
	case d.View.Has(id):
		clause = d.View.Formula.Clause(id)
	case d.HasLemma(id):
		clause = d.lemmas[d.place(id)]
	case d.place(id) < 0:
		return nil, NotInQuestion(id)
	default:
		return nil, fmt.Errorf("there is no clause or lemma %d", id)
	}
	d.View.Meter.Charge(len(clause))
	return clause, nil
}

// Keeping returns a new view of the clauses that are left, with only the literals that
// it accepts, or all for nil. Its price covers the new view's free passes.
func (v *View) Keeping(accepts func(cnf.Literal) bool) *View {
	v.Meter.Charge(2 * freePasses * Extent(v.Formula))
	return NewView(v.Formula.Derive(v.Has, accepts), v.Meter)
}

// Adopting returns a new view of a draft, whose literals must be the formula's.
func (v *View) Adopting(draft [][]cnf.Literal) (*View, error) {
	edited, err := cnf.New(v.Formula.Variables(), draft[1:])
	if err != nil {
		return nil, err
	}
	v.Meter.Charge(4 * freePasses * Extent(edited))
	isLeft := func(id cnf.ClauseID) bool { return draft[id] != nil }
	return NewView(edited.Derive(isLeft, nil), v.Meter), nil
}
